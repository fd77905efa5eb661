#pragma once

#include "greedy/local/local_solver.hpp"

namespace ballpack {

// The step model as printed: every placed ball is a constraint, and Ipopt keeps its defaults.
std::unique_ptr<LocalSolver> make_paper_solver();

// Ipopt on the balls within a trust region, which follows the answer until that lies inside it.
std::unique_ptr<LocalSolver> make_working_set_solver();

}  // namespace ballpack
