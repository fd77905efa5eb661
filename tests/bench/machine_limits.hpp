#pragma once

#include <cstddef>

// The fastest that this machine can do two things, with the widest vectors that it has.
namespace ballpack {

// Performs `count` multiply-adds on registers.
double multiply_add(std::size_t count);

// The same in single precision.
double multiply_add_floats(std::size_t count);

// Reads `count` aligned doubles.
// The widest loads are not the fastest on every processor.
double read_all(const double* values, std::size_t count, bool wide);

}  // namespace ballpack
