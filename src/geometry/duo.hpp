#pragma once

#include <cstddef>

namespace ballpack {

// Two numbers in one register, which every processor has. Compilers use vectors by themselves in
// long loops, but unroll those over a few coordinates into scalar code.
#ifdef __GNUC__
using Duo [[gnu::vector_size(2 * sizeof(double))]] = double;
#else
struct Duo {
  double first;
  double second;

  double operator[](std::size_t lane) const { return lane == 0 ? first : second; }
  friend Duo operator+(Duo a, Duo b) { return {a.first + b.first, a.second + b.second}; }
  friend Duo operator-(Duo a, Duo b) { return {a.first - b.first, a.second - b.second}; }
  friend Duo operator*(Duo a, Duo b) { return {a.first * b.first, a.second * b.second}; }
  friend Duo operator*(double factor, Duo a) { return Duo{factor, factor} * a; }
};
#endif

}  // namespace ballpack
