#pragma once

#include "greedy/rays/ray.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// No place is nearer than one that touches the central ball. Without such a ball this is 0.
double unbeatable_depth(const StepProblem& problem);

// Starts for local solves, each the deepest of some random rays.
class RayStarts {
 public:
  // The first shell fills from the side of the target, so while it is `roomy`, the rays lean to the
  // other side.
  void draw_start(const StepProblem& problem, Random& random, std::size_t rays, bool roomy,
                  Start& start);

  // From the one ray whose direction is in `start.center`.
  void start_along(const StepProblem& problem, bool roomy, Start& start);

 private:
  RayCaster caster_;
  Start trial_;
};

}  // namespace ballpack
