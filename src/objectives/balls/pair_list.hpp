#pragma once

#include "geometry/overlap_kernels.hpp"
#include "optimize/problem.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// In batches that take a few milliseconds each, so that a long list is never moved, and a stop can
// come in between. Later batches may be empty.
using PairBatches = std::vector<std::vector<Pair>>;

// Sets `pairs` to those whose surfaces are within `skin` of each other (a Verlet list), unless both
// are pinned.
void find_pairs(const Problem& problem, const Layout& x, double skin, Budget& budget,
                PairBatches& pairs);

}  // namespace ballpack
