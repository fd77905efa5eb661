#pragma once

#include "optimize/evaluator.hpp"
#include "optimize/incumbent.hpp"

namespace ballpack {

// Moves the centres toward a local optimum of the full model; true if there is farther to go. They
// may then overlap a little. An empty one stands for our own method.
using FullSolver = std::function<bool(const Problem& problem, Layout& x, Budget& budget)>;

// Whether the balls have far more room than they need.
bool is_loose(const Problem& problem, const Packing& packing);

// The packing's layout, with each ball moved by about `size` radii. A symmetric packing may sit on
// a saddle, which no descent leaves otherwise.
Layout nudged(const Problem& problem, const Packing& packing, double size, Budget& budget);

// Takes the incumbent to a local optimum nearby: by the solver if there is one, or else by letting
// the soft balls harden.
void refine_hard_balls(const Problem& problem, Evaluator& balls, const FullSolver& solver,
                       Incumbent& incumbent, Budget& budget);

// A brief descent from `x`, for a layout so large that an episode would keep the caller waiting.
void descend_briefly(Evaluator& balls, Layout x, double softness, const Lead& lead);

}  // namespace ballpack
