#pragma once

#include "construct/code.hpp"
#include "optimize/problem.hpp"

namespace ballpack {

// Unit balls whose centres lie on a sphere of radius ρ. The objective is the container's, 1 + ρ.
struct SphereProblem : Problem {
  explicit SphereProblem(const Packing& packing);

  double mean_norm(const Layout& x) const;

  // Moves each centre along its ray to this radius. One at the origin gets some direction.
  void project(Layout& x, double radius) const;

  // The code's first points on a sphere of this radius. Those that it lacks are at the origin.
  Layout layout_from(const Code& code, double radius, Budget& budget) const;

  // The centres' directions, on the least sphere where the balls clear each other. Infinite if two
  // directions are the same.
  Candidate cleared(Layout x, Budget& budget) const;

  // Many pairs of a good code touch. This factor between them spares each the slow exact test.
  double sliver() const { return 1 + static_cast<double>(dimension + 8) * 0x1p-50; }

  double least_radius;  // proven
};

}  // namespace ballpack
