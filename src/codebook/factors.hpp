#pragma once

#include "codebook/signals.hpp"

namespace ballpack {

// The signals that some bits of the label choose, in some coordinates.
struct Factor {
  std::size_t first_axis;
  std::size_t dimension;
  std::vector<int> places;  // of its bits in the label, counted from the most significant
  std::vector<double> points;
  std::vector<double> probabilities;  // empty if they are equal

  Signals signals() const { return {dimension, points, probabilities}; }

  // The number of its signal in a label of so many bits.
  std::size_t part_of(std::size_t label, int bits) const;
};

// A product, such as QAM, has bits of its own for each axis, and those are independent. This gives
// a factor for each axis then, and none for any other set.
std::vector<Factor> axes_of_product(const Signals& signals);

// The probability of each label.
std::vector<double> product_probabilities(const std::vector<Factor>& axes, std::size_t count);

}  // namespace ballpack
