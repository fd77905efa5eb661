// Placing sorts the balls by size, and those of one size lie loosely. Many mixed spheres get denser
// when they are mixed at random and pressed (O'Hern, Silbert, Liu and Nagel, 2003).
#pragma once

#include "objectives/balls/goal.hpp"
#include "optimize/objective.hpp"

namespace ballpack {

bool is_powder(const BallProblem& problem);

// Offers the result of each pressure.
void pour(const BallProblem& problem, const Lead& lead);

}  // namespace ballpack
