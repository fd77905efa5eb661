#pragma once

#include "greedy/local/crew.hpp"
#include "greedy/settings.hpp"

namespace ballpack {

// One step as printed by K. Veretelnyk and A. Chuhai, "A greedy algorithm for placing
// multidimensional spheres inside a minimum-radius sphere": a local solve from a random start drawn
// in hyperspherical coordinates. A failed solve is tried again from another start.
bool paper_step(const StepProblem& problem, const PlacerSettings& settings, Crew& crew,
                Place& place);

}  // namespace ballpack
