#include "objectives/balls/squaring.hpp"

#include "objectives/balls/soft_balls.hpp"

namespace ballpack {
namespace {

constexpr double nearly = 0.02;

// Axis by axis, a reflection takes the ball that is farthest from the axes before onto the next.
void turn_onto_axes(const Problem& problem, Layout& x) {
  const std::size_t axes = problem.walls.round_axes;
  for (std::size_t axis = 0; axis + 1 < axes; ++axis) {
    const auto rest = [&](std::size_t ball) {
      return problem.center(x, ball).subspan(axis, axes - axis);
    };
    std::size_t farthest = 0;
    for (std::size_t ball = 1; ball < problem.count(); ++ball) {
      if (norm(rest(ball)) > norm(rest(farthest))) farthest = ball;
    }
    Point mirror(rest(farthest).begin(), rest(farthest).end());
    mirror[0] += std::copysign(norm(mirror), mirror[0]);
    normalize(mirror);
    for (std::size_t ball = 0; ball < problem.count(); ++ball)
      add_scaled(rest(ball), -2 * dot(rest(ball), mirror), mirror);
  }
}

}  // namespace

Layout squared_up(const BallProblem& problem, Layout x, Budget& budget) {
  if (!problem.walls.round.moves()) turn_onto_axes(problem, x);
  for (std::size_t ball = 0; ball < problem.count(); ++ball) {
    const Span center = problem.center(x, ball);
    for (std::size_t k = 0; k < center.size(); ++k) {
      if (problem.walls.is_open(k)) continue;
      const double room = problem.walls.above[k].fixed - problem.radii[ball];
      for (const double round : {0.0, room, -room}) {
        if (std::abs(center[k] - round) < nearly) center[k] = round;
      }
    }
  }
  SoftBalls(problem, budget).stack(x, nearly);
  x.back() = 0;
  return x;
}

}  // namespace ballpack
