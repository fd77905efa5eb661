#include "greedy/walled/wall_rays.hpp"

namespace ballpack {

void WallRays::make_free(const WallProblem& problem, Span x) {
  const Walls& walls = problem.walls;
  walls.pull_inside(x, problem.reach(), infinity);
  direction_.resize(x.size());
  for (std::size_t k = 0; k < x.size(); ++k)
    direction_[k] = walls.is_open(k) ? x[k] - walls.center[k] : 0;
  if (norm(direction_) < 0x1p-20 * problem.radius) {
    for (std::size_t k = 0; k < x.size(); ++k) direction_[k] = walls.above[k].rate;
  }
  normalize(direction_);
  walk(problem, x);
}

void WallRays::start_beside(const WallProblem& problem, BallId ball, Span x) {
  scale(x, problem.aim(ball));
  add_scaled(x, 1, problem.packing.center(ball));
  make_free(problem, x);
}

void WallRays::start_anywhere(const WallProblem& problem, bool to_corner, Random& random, Span x) {
  const Walls& walls = problem.walls;
  direction_.resize(x.size());
  for (std::size_t k = 0; k < x.size(); ++k) {
    const double share = k < walls.round_axes
                             ? random.normal() / std::sqrt(static_cast<double>(walls.round_axes))
                         : to_corner ? (random.below(2) == 0 ? 1 : -1)
                                     : 2 * random.uniform() - 1;
    x[k] = walls.center[k] + (walls.is_open(k) ? 0 : share * walls.above[k].fixed);
    direction_[k] = share * walls.above[k].rate;
  }
  walls.pull_inside(x, problem.reach(), infinity);
  normalize(direction_);
  // Within the central ball, nearly all others would be near.
  if (const std::optional<BallId> central = problem.packing.central_ball())
    add_scaled(x, way_out_of(problem, *central, x), direction_);
  walk(problem, x);
}

// How far the ball must go to be clear of this one.
double WallRays::way_out_of(const WallProblem& problem, BallId ball, View x) const {
  const View center = problem.packing.center(ball);
  const double squared = squared_distance(x, center);
  if (squared >= square(problem.contact(ball) + problem.slack(ball) / 8)) return 0;
  const double ahead =
      sum_of(x.size(), [&](std::size_t k) { return (center[k] - x[k]) * direction_[k]; });
  return std::max(ahead + std::sqrt(square(ahead) + (square(problem.aim(ball)) - squared)),
                  problem.slack(ball));
}

void WallRays::walk(const WallProblem& problem, Span x) {
  for (unsigned turn = 1;; ++turn) {
    if (turn % 16 == 0) problem.budget.poll();
    // With the balls that only touch, since rounding may yet push this one into them.
    problem.cache.find_near(problem.index, x, problem.radius * (1 + 0x1p-30) + 0x1p-44 * norm(x),
                            near_);
    double farthest = 0;
    for (const BallId ball : near_) {
      if (ball < problem.visible) farthest = std::max(farthest, way_out_of(problem, ball, x));
    }
    if (farthest == 0) return;
    add_scaled(x, farthest, direction_);
  }
}

}  // namespace ballpack
