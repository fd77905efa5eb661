#pragma once

#include "optimize/problem.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// Two balls, by where their centres begin in a layout, and the sum of their radii.
struct Pair {
  std::uint32_t first;
  std::uint32_t second;
  double contact;
};

// In batches that take a few milliseconds each, so that a long list is never moved, and a stop can
// come in between. Later batches may be empty.
using PairBatches = std::vector<std::vector<Pair>>;

// Sets `pairs` to those whose surfaces are within `skin` of each other (a Verlet list).
void find_pairs(const Problem& problem, const Layout& x, double skin, Budget& budget,
                PairBatches& pairs);

}  // namespace ballpack
