#include "greedy/walled/wall_descent.hpp"

#include <utility>

#include "greedy/vector3.hpp"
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
  if (axes == 0) return;
  const double limit = walls.round.at(size) - problem.reach();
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

// In the plane most descents end between the two nearest circles, which has a closed form.
void WallDescent::jump_to_corner(const WallProblem& problem, Span x) const {
  std::array<std::pair<double, BallId>, 2> nearest{{{infinity, 0}, {infinity, 0}}};
  for (const BallId ball : near_) {
    const std::pair gap(distance(x, problem.packing.center(ball)) - problem.contact(ball), ball);
    nearest = {std::min(nearest[0], gap), std::min(nearest[1], std::max(nearest[0], gap))};
  }
  if (nearest[1].first == infinity) return;
  const View a = problem.packing.center(nearest[0].second);
  const Vector3 axis = difference(problem.packing.center(nearest[1].second), a);
  const double inverse = 1 / dot3(axis, axis);
  const double own = square(problem.aim(nearest[0].second)) * inverse;
  const double along = (1 + own - square(problem.aim(nearest[1].second)) * inverse) / 2;
  if (own <= square(along)) return;
  const double aside =
      std::copysign(std::sqrt(own - square(along)), cross(axis, difference(x, a))[2]);
  const std::array corner{a[0] + along * axis[0] - aside * axis[1],
                          a[1] + along * axis[1] + aside * axis[0]};
  const auto blocks = [&](BallId ball) {
    return squared_distance(corner, problem.packing.center(ball)) < square(problem.contact(ball));
  };
  if (distance(corner, x) < wall_tuning::first_trust * problem.radius &&
      problem.walls.excess(corner, infinity) + problem.reach() <= 0 &&
      problem.cost(corner) < problem.cost(x) && std::none_of(near_.begin(), near_.end(), blocks))
    copy_to(corner, x.data());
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
    if (d == 2 && round == 0) {
      jump_to_corner(problem, x);
      cost = problem.cost(x);
      trust = std::min(trust, range - distance(x, anchor_));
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
