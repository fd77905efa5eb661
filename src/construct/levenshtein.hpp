#pragma once

#include <cstddef>

namespace ballpack {

// No sphere of a smaller radius holds `count` points that are 2 apart, by the bounds of Rankin
// (1955) and Levenshtein (1979). One dimension has room for two points at most.
double least_sphere_radius(std::size_t dimension, std::size_t count);

}  // namespace ballpack
