#pragma once

#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// The room that larger balls have left within the size that they need. From four dimensions up it
// is so ample that small balls find a place in it by a few rays, and need no survey of pockets.
//
// This is a cache: it depends on the packing alone, which may only grow between calls.
class SpareRoom {
 public:
  // Whether the new ball is the smallest so far, and the last one stayed well within that size.
  bool is_ample(const WallProblem& problem);

  // Whether the ball at x keeps within it, once is_ample() has said yes.
  bool holds(const WallProblem& problem, View x) const {
    return problem.walls.need(x, problem.reach()) <= size_;
  }

 private:
  std::size_t seen_ = 0;
  double size_ = 0;
};

}  // namespace ballpack
