#pragma once

#include "geometry/vector_math.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// A periodic packing of unit balls: translates of a lattice whose basis is lower triangular.
struct Lattice {
  std::vector<Point> basis;
  std::vector<Point> cosets;

  std::size_t dimension() const { return basis.size(); }

  // The `count` points nearest to `center`, nearest first and relative to it, by the enumeration of
  // Fincke and Pohst. They lie one after another.
  std::vector<double> nearest(View center, std::size_t count, Budget& budget) const;
};

// The dense packings of this dimension that are known here, densest first; none above 24.
std::vector<Lattice> dense_packings(std::size_t dimension);

}  // namespace ballpack
