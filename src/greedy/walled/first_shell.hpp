#pragma once

#include "greedy/walled/wall_problem.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// In many dimensions, thousands of balls fit on the central one, in the corners of the least
// container that has room for the two. No place needs less than this size. It is 0 where it is not
// known: without such a ball, or with slanted walls.
double size_of_first_shell(const WallProblem& problem);

// Tries random corners at that size, until one is free.
bool find_in_first_shell(const WallProblem& problem, double size, Random& random, BallList& near,
                         Point& x);

}  // namespace ballpack
