#pragma once

#include "greedy/step_problem.hpp"

namespace ballpack {

// A free position, and a ball that it touches.
struct Start {
  Point center;
  BallId contact = 0;
};

// Walks out from the origin to the first position where the new ball is free. Unlike a ball that
// is dropped from outside, it finds cavities, and far-off balls do not hold it up.
class RayCaster {
 public:
  // Takes a unit vector in `start.center`, and returns the distance walked. It passes over the
  // positions up to `skipped`, unless that one is free.
  double cast(const StepProblem& problem, Start& start, double skipped = 0);

 private:
  struct Blocked {
    double from;
    double to;
    BallId ball;
  };

  BallList near_;
  std::vector<Blocked> blocked_;
};

}  // namespace ballpack
