#pragma once

#include "objectives/information/shape.hpp"

namespace ballpack {

// Gray-labelled axes, rings or shells, with the bits shared out by chance. The count is a power of
// two.
Shape gray_shape(std::size_t dimension, std::size_t count, std::size_t axes_per_group,
                 Random& random);

// The half of a Gray grid whose labels have even parity, as in a checkerboard. Half of the time it
// carries one bit less, and the last bit begins as a mere split of each point. The count is a power
// of two.
Shape parity_shape(std::size_t dimension, std::size_t count, Random& random);

// Evenly spread points of a rounded Gaussian cloud, with this many mirrors.
Shape cloud_shape(std::size_t dimension, std::size_t count, std::size_t mirrors, Random& random);

// Lets a few free points trade places with near ones.
void switch_labels(Shape& shape, Random& random);

}  // namespace ballpack
