#pragma once

#include "greedy/walled/wall_problem.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// In many dimensions, thousands of balls fit on the central one, in the corners of the least
// container that has room for the two. No place needs less than this size. It is 0 where it is not
// known: without such a ball, or with slanted walls.
double size_of_first_shell(const WallProblem& problem);

// Of the room that symmetric walls leave for the ball's centre at this size.
void draw_corner(const WallProblem& problem, double size, Random& random, Span x);

// Before a descent is the cheaper way. They are few after a step that found none.
std::size_t corners_worth_trying(const Packing& packing);

// Tries random corners at that size, until one is free.
bool find_in_first_shell(const WallProblem& problem, double size, std::size_t tries, Random& random,
                         BallList& near, Point& x);

}  // namespace ballpack
