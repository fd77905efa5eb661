#pragma once

#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// A WallSolver: Ipopt on the walls and the balls inside a trust region that follows the new ball.
void solve_between_walls(const WallProblem& problem, Span x);

}  // namespace ballpack
