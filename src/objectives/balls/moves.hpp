#pragma once

#include "objectives/balls/soft_balls.hpp"

namespace ballpack {

// The hops from one local optimum toward another.
class Moves {
 public:
  Moves(const BallProblem& problem, SoftBalls& balls, Random& random);

  // Applies a random one to a relaxed layout.
  void hop(Layout& x);

 private:
  void shake_region(Layout& x);
  void twist(Layout& x);
  void slide(Layout& x);
  void relocate(Layout& x, std::size_t ball);
  void swap_similar(Layout& x);
  std::size_t strained_ball(const Layout& x);

  const BallProblem& problem_;
  SoftBalls& balls_;
  Random& random_;
  BallList by_radius_;  // those that are not pinned
};

}  // namespace ballpack
