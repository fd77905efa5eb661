#pragma once

#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// Once the rows have no site left within the limit, true steps fill the corners and the seam about
// the core. A free place lies in a triangle of vacant sites, so those steps need not look at the
// circles deep inside the rows, nor even index them.
//
// This is a cache, for a packing of equal circles that only grows.
class RowRim {
 public:
  // The circles from `first` to just before `end` took all sites that cost more than
  // `cost_past_core`, up to the last one's.
  RowRim(const WallProblem& problem, BallId first, BallId end, double cost_past_core);

  // The same problem, without the innermost circles. It lasts as long as this does.
  WallProblem hollowed(const WallProblem& problem);

  // Whether a circle here is clear of all that were left out.
  bool is_outside_hollow(const WallProblem& problem, View x) const;

 private:
  double low_;  // the costs between which all sites are taken
  double high_;
  double diameter_;  // the most by which the cost changes over that length
  BallRange buried_;
  BallRange hollow_;
  NeighborIndex index_;
  NearCache cache_;
};

}  // namespace ballpack
