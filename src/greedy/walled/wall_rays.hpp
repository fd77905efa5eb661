#pragma once

#include "greedy/walled/wall_problem.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// Finds free positions by walking outward along the axes in which the container grows.
class WallRays {
 public:
  // Brings `x` within the fixed walls, and then out to the first position that is free.
  void make_free(const WallProblem& problem, Span x);

  // From the point on this ball in the direction that `x` holds, as a unit vector.
  void start_beside(const WallProblem& problem, BallId ball, Span x);

  // From the centre toward a random point or corner, or from a random point between the fixed
  // walls.
  void start_anywhere(const WallProblem& problem, bool to_corner, Random& random, Span x);

 private:
  double way_out_of(const WallProblem& problem, BallId ball, View x) const;
  void walk(const WallProblem& problem, Span x);

  Point direction_;  // a unit vector
  BallList near_;
};

}  // namespace ballpack
