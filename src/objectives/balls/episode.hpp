#pragma once

#include "objectives/balls/first_layouts.hpp"

namespace ballpack {

// A local optimum that is worth hopping on from.
struct Elite {
  Layout x;  // still slightly compressed
  double estimate = infinity;
  std::size_t visits = 0;
  bool polished = false;
};

// One thread's share of a round of the search: basin hopping at one pressure, from one start.
struct Episode {
  std::size_t hops = 0;
  std::size_t cooling_steps = 0;
  const Elite* parent = nullptr;
  Start start = Start::random;
  bool polish_only = false;  // finish the parent, or if it is finished, try its closest variants
  Candidate best;            // comes in with the value to beat
  Elite found;

  void run(const Problem& problem, const LatticeCuts& cuts, Random random, Budget& budget);
};

}  // namespace ballpack
