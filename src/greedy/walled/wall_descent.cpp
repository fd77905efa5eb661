#include "greedy/walled/wall_descent.hpp"

#include <utility>

#include "greedy/walled/tuning.hpp"

namespace ballpack {

double binding_rate(const Walls& walls, View x, double reach) {
  const double need = walls.need(x, reach);
  for (const Face& face : walls.faces) {
    if (face.offset.moves() && face.offset.size_for(face.along(x) + reach) == need)
      return face.offset.rate;
  }
  return walls.round.rate;
}

void WallDescent::add_walls(const WallProblem& problem, View x, double trust) {
  const Walls& walls = problem.walls;
  const double size = walls.need(x, problem.reach());
  const double rate = binding_rate(walls, x, problem.reach());
  for (const Face& face : walls.faces) {
    const double room = face.offset.at(size) - problem.reach() - face.along(x);
    if (room > trust * (1 + face.offset.rate / rate)) continue;
    const Span row = program_.add_row(room);
    face.add_normal(1, row);
    row.back() = -face.offset.rate / rate;
    program_.keep_if_within(trust);
  }
  const std::size_t axes = walls.round_axes;
  // A hair within a fixed wall, the exact test needs no long arithmetic.
  const double hair =
      walls.round.moves() ? 0 : std::min(0x1p-44 * walls.round.fixed, 0x1p-36 * problem.radius);
  const double limit = walls.round.at(size) - problem.reach() - hair;
  const double out = walls.off_axis(x);
  if (limit - out > trust * (1 + walls.round.rate / rate)) return;
  for (std::size_t k = 0; k < axes; ++k) tangents_.push_back(out > 0 ? x[k] / out : k == 0 ? 1 : 0);
  // The latest first, so that it wins ties.
  for (std::size_t at = tangents_.size(); at > 0; at -= axes) {
    const View normal(&tangents_[at - axes], axes);
    const Span row = program_.add_row(limit - dot(normal, x));
    copy_to(normal, row.data());
    row.back() = -walls.round.rate / rate;
    program_.keep_if_within(trust);
  }
}

void WallDescent::add_balls(const WallProblem& problem, View x, double trust) {
  for (const BallId ball : near_) {
    const View center = problem.packing.center(ball);
    const double squared = squared_distance(x, center);
    if (squared >= square(problem.contact(ball) + trust)) continue;
    const double apart = std::sqrt(squared);
    const double inverse = 1 / apart;
    const Span row = program_.add_row(apart - problem.aim(ball));
    for (std::size_t k = 0; k < x.size(); ++k) row[k] = (center[k] - x[k]) * inverse;
  }
}

void WallDescent::descend(const WallProblem& problem, Span x) {
  const std::size_t d = x.size();
  double trust = wall_tuning::first_trust * problem.radius;
  double range = 0;
  double cost = problem.cost(x);
  tangents_.clear();
  for (int round = 0; round < wall_tuning::most_rounds; ++round) {
    if (range == 0 || distance(x, anchor_) + trust > range) {
      if (d > BallTree::max_dimension) problem.budget.poll();
      anchor_.assign(x.begin(), x.end());
      range = 1.5 * trust;
      problem.find_near(x, range, near_);
    }
    program_.reset(d + 1);
    add_walls(problem, x, trust);
    add_balls(problem, x, trust);
    cost_.assign(d + 1, 0);
    subtract(Span(cost_).first(d), x, problem.walls.center);
    normalize(cost_);
    scale(cost_, wall_tuning::pull_to_center);
    cost_.back() = 1;
    const View step = program_.solve(cost_, trust);
    const double length = norm(step);
    add_scaled(x, 1, step);
    const double before = std::exchange(cost, problem.cost(x));
    if (length < wall_tuning::last_step * problem.radius) return;
    // A step that gains nothing has overshot on a level stretch, or along a round wall.
    if (cost >= before) {
      if (tangents_.empty()) return;
      trust = length / 2;
    } else if (length > 0.99 * trust && near_.size() <= 2 * d) {
      trust *= 2;  // A small ball crossing a bare large one would otherwise creep.
    }
  }
}

}  // namespace ballpack
