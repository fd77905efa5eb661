#pragma once

#include "objectives/lines/line_space.hpp"

namespace ballpack {

// A layout with its own count of lines.
struct SomeLines {
  Layout x;
  std::size_t count = 0;
};

// Random orbits of a small random group of monomial matrices, up to the space's count; there may be
// fewer or none. A descent keeps the symmetry while it is stable, and so finds optima whose basins
// are tiny.
SomeLines symmetric_lines(const LineSpace& space, Random& random, Budget& budget);

}  // namespace ballpack
