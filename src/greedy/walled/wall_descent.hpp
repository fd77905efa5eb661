#pragma once

#include "greedy/walled/linear_step.hpp"
#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// Our own local solver between walls. Each round replaces the balls by their tangent planes, which
// leave only free positions, and solves that linear program in the centre and the size. At a corner
// of the free space this converges like Newton's method. A round wall becomes the tangent planes at
// all points visited.
class WallDescent {
 public:
  // As a WallSolver.
  void descend(const WallProblem& problem, Span x);

 private:
  void jump_to_corner(const WallProblem& problem, Span x) const;
  void add_walls(const WallProblem& problem, View x, double trust);
  void add_balls(const WallProblem& problem, View x, double trust);

  LinearStep program_;
  BallList near_;
  Point anchor_;
  Point cost_;
  std::vector<double> tangents_;  // the round wall's normals so far
};

// The rate of the wall that decides the ball's need, by which a size becomes a length.
double binding_rate(const Walls& walls, View x, double reach);

}  // namespace ballpack
