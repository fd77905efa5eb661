#pragma once

#include "greedy/walled/hex_rows.hpp"
#include "greedy/walled/row_rim.hpp"
#include "greedy/walled/tuning.hpp"

namespace ballpack {

// The step for many equal circles between walls.
//
// True minima grow a lattice only where it suits the walls: in a square they fill 0.78 of it. So
// once they have formed a core, the later circles take the free sites of hexagonal rows about it.
//
// This is a cache: whether it serves depends on the balls and the walls alone.
class RowPlacer {
 public:
  // False unless the balls are those that such steps would have placed. It does not use the
  // problem's index. Between calls the packing may only have grown.
  bool find(const WallProblem& problem, Point& x);

  // For a step that `find` did not serve. Null unless the circles are still equal, and some of them
  // are in rows.
  RowRim* rim(const WallProblem& problem);

 private:
  void begin(const WallProblem& problem);
  std::optional<HexRows::Site> take_free_site(const WallProblem& problem);

  bool serves_ = true;
  // So many balls are known to be in the core or in their sites.
  std::size_t matched_ = wall_tuning::circles_in_core;
  NeighborIndex core_;
  double cost_past_core_ = 0;  // no site that costs more comes near it
  std::optional<HexRows> rows_;
  std::optional<HexRows::Site> next_;
  std::optional<RowRim> rim_;
  BallList near_;
};

}  // namespace ballpack
