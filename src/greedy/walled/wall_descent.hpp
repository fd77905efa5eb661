#pragma once

#include "greedy/walled/linear_step.hpp"
#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// Our own local solver beside a round wall, on which a rolling ball would follow no circle. Each
// round replaces the balls by their tangent planes, which leave only free positions, and the wall
// by those at all points visited. It then solves that linear program in the centre and the size.
// At a corner of the free space this converges like Newton's method.
class WallDescent {
 public:
  // As a WallSolver.
  void descend(const WallProblem& problem, Span x);

 private:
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
