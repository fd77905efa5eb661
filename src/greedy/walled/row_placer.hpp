#pragma once

#include "greedy/walled/hex_rows.hpp"
#include "greedy/walled/tuning.hpp"

namespace ballpack {

// The step for many equal circles between walls.
//
// True minima grow a lattice only where it suits the walls: in a square they fill 0.78 of it. So
// once they have formed a core, the later circles take the free sites of hexagonal rows about it,
// provided that a trial shows those to be denser. If it does not, the core doubles first.
//
// This is a cache: whether it serves depends on the balls and the walls alone.
class RowPlacer {
 public:
  // False unless the balls are those that such steps would have placed. It does not use the
  // problem's index. Between calls the packing may only have grown.
  bool find(const WallProblem& problem, Point& x);

 private:
  void try_rows(const WallProblem& problem);
  bool begin(const WallProblem& problem, const HexRows::Layout& layout, double size);
  bool has_next(const WallProblem& problem);
  std::optional<HexRows::Site> take_free_site(const WallProblem& problem, HexRows& rows);

  bool serves_ = true;
  std::size_t next_trial_ = wall_tuning::least_core;
  std::size_t matched_ = 0;  // balls that are known to be in the core or in their sites
  NeighborIndex core_;
  std::optional<HexRows> rows_;
  std::vector<HexRows::Site> listed_;  // free sites that were taken from the rows, best last
  BallList near_;
};

}  // namespace ballpack
