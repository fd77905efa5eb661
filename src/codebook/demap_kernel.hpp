#pragma once

#include "codebook/signals.hpp"

namespace ballpack {

// For each received point, ln(P(bit = 0) / P(bit = 1)) of each bit, the most significant first.
// There are 2^bits signals. A ratio beyond the range of doubles becomes the largest one.
// `room` is scratch space, which grows if it must.
void demap(const Signals& signals, int bits, View received, double noise_variance,
           std::vector<double>& room, double* llrs);

}  // namespace ballpack
