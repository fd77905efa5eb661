#pragma once

#include "greedy/walled/wall_problem.hpp"
#include "runtime/chunked.hpp"

namespace ballpack {

// Lower bounds on the cost of any place that touches a given ball. A new ball of any radius covers
// its point of contact, so what the walls ask of that point serves all radii.
//
// This is a cache, for one container and a packing that only grows.
class CostFloors {
 public:
  // For the places that touch any of these balls.
  double beside(const WallProblem& problem, BallRange balls);

 private:
  double need_of_surface(const WallProblem& problem, BallId ball);

  Chunked<double> needs_;    // NaN until asked for
  double slowest_rate_ = 0;  // of the walls; 0 until it is needed
  double radius_ = 0;        // of the last problem
  double least_need_ = 0;    // of any place, for that radius
};

}  // namespace ballpack
