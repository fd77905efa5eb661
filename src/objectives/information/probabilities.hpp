#pragma once

#include "codebook/rates.hpp"

// Probabilities for points that do not move.
namespace ballpack {

// In proportion to exp(−steepness · ‖x‖² / the mean of ‖x‖²): those of Maxwell and Boltzmann.
std::vector<double> boltzmann_probabilities(const Signals& signals, double steepness);

// A step of Blahut and Arimoto's iteration, of this length from 0 to 1. Each of the first points
// moves toward a probability in proportion to exp(−cost), and stands for `copies` points.
void reweigh(Span probabilities, View costs, double length, std::size_t copies = 1);

// The steepness is chosen to need the least SNR. For a product, each axis's probabilities then go
// on to a local optimum.
std::vector<double> best_probabilities(const Signals& signals, const RateMeter& meter,
                                       double code_rate, Budget& budget);

}  // namespace ballpack
