#pragma once

#include "objectives/balls/goal.hpp"
#include "optimize/incumbent.hpp"

// So many balls in two or three dimensions that all threads work on one layout.
namespace ballpack {

// Equal circles are left out: they form a crystal, which softness would only spoil.
bool is_bulk(const BallProblem& problem);

// Whether they are mixed spheres, and so many that hops between optima would gain nothing.
bool is_powder(const BallProblem& problem);

void refine_bulk(const BallProblem& problem, Incumbent& incumbent, Workers& workers,
                 Budget& budget);

// The work before a round of the search. It ends in valid packings soon and often, so that a time
// limit loses little. Gives the number of hops that it counts as.
std::size_t lead_bulk(const BallProblem& problem, const Lead& lead);

}  // namespace ballpack
