#include "greedy/walled/sphere_cuts.hpp"

#include <numbers>

#include "greedy/walled/tuning.hpp"

namespace ballpack {
namespace {

Vector3 toward(double angle) {
  return {std::cos(angle), std::sin(angle), 0};
}

// About the last axis, by the angle of a unit vector.
Vector3 turned(const Vector3& v, const Vector3& turn) {
  return {v[0] * turn[0] - v[1] * turn[1], v[0] * turn[1] + v[1] * turn[0], 0};
}

}  // namespace

void SphereCuts::list(const WallProblem& problem, BallId ball, const BallList& neighbors) {
  const Walls& walls = problem.walls;
  const View middle = problem.packing.center(ball);
  center = difference(middle, Vector3{});
  radius = problem.aim(ball);
  least_need_ = walls.need(middle, problem.reach() - radius);
  partners.clear();
  later.clear();
  gauges.clear();
  add_balls(problem, ball, neighbors);
  add_faces(problem, middle);
  if (walls.round_axes > 0) walls.round.moves() ? add_tangents(problem) : add_chords(problem);
  first_ridge = partners.size();
  if (gauges.size() > 1) drop_trailing_gauges();
  add_ridges(middle.size());
}

void SphereCuts::add_balls(const WallProblem& problem, BallId ball, const BallList& neighbors) {
  for (const BallId other : neighbors) {
    if (other == ball) continue;
    const Vector3 offset = difference(problem.packing.center(other), center);
    const double apart = std::sqrt(dot3(offset, offset));
    const double inverse = 1 / apart;
    const auto height = [&](double keep) {
      return (square(radius) + (apart - keep) * (apart + keep)) * inverse / 2;
    };
    const double slack = problem.slack(other);
    const double contact = problem.contact(other);
    if (height(contact + slack) >= radius) continue;
    // Filled in place: a copy would have to wait for the parts to be stored.
    Plane& plane = (other < ball ? partners : later).emplace_back();
    for (std::size_t k = 0; k < offset.size(); ++k) plane.normal[k] = offset[k] * inverse;
    plane.height = height(contact + slack);
    plane.blocks_above = height(contact - slack);
    plane.inverse_distance = inverse;
    plane.rank = other;
  }
}

// On a nearly round polygon, the sphere spans many sides that differ little. Only those at its top
// can form a valley, and they stand for the rest.
void SphereCuts::add_faces(const WallProblem& problem, View middle) {
  const Walls& walls = problem.walls;
  const double tilt = walls.spokes.tilt();
  const bool is_smooth = walls.spokes.sides() > 0 && tilt < wall_tuning::most_tilt_of_smooth;
  doubt =
      is_smooth ? 2 * (radius + problem.reach()) / distance(middle, walls.center) + 4 * tilt : 0;
  const auto add_face = [&](std::size_t index) {
    const Face& face = walls.faces[index];
    // Most walls are out of reach.
    if (face.along(middle) + problem.reach() + radius < face.offset.at(least_need_)) return;
    Vector3 normal{};
    face.add_normal(1, normal);
    add_wall(problem, normal, face.offset, false);
  };
  const double range = is_smooth ? 0 : radius;
  walls.for_faces_near(middle, problem.reach() + radius - range, range, add_face);
}

void SphereCuts::add_partner(Plane plane) {
  plane.rank = std::size_t{std::numeric_limits<BallId>::max()} / 2 + partners.size();
  partners.push_back(plane);
}

void SphereCuts::add_wall(const WallProblem& problem, const Vector3& normal, Offset offset,
                          bool rough) {
  const double out = dot3(normal, center) + problem.reach();
  if (offset.moves()) {
    if (out + radius >= offset.at(least_need_))
      gauges.push_back(
          {scaled(normal, 1 / offset.rate), offset.size_for(out), scaled(normal, radius), rough});
  } else if (const double height = offset.fixed - out; height < radius) {
    add_partner({.normal = normal,
                 .height = height,
                 .blocks_above = height + 0x1p-40 * (radius + std::abs(offset.fixed)),
                 .rough = rough});
  }
}

void SphereCuts::add_tangents(const WallProblem& problem) {
  const Offset round = problem.walls.round;
  const double out = problem.walls.off_axis(center);
  if (out > 1.5 * radius)
    return add_wall(problem, {center[0] / out, center[1] / out, 0}, round, true);
  const Vector3 turn = toward(2 * std::numbers::pi / wall_tuning::tangents_about_axis);
  Vector3 normal{1, 0, 0};
  for (int i = 0; i < wall_tuning::tangents_about_axis; ++i, normal = turned(normal, turn))
    add_wall(problem, normal, round, true);
}

// The sides of one inscribed polygon, on the arc of the wall that the sphere reaches. Were it
// another for each ball, a place of rest could be at rest in none of them.
void SphereCuts::add_chords(const WallProblem& problem) {
  const double room = std::max(problem.walls.round.fixed - problem.reach(), 0.0);
  const double out = problem.walls.off_axis(center);
  if (out + radius <= room) return;
  const double lack = (radius - (room - out)) * (radius + (room - out));
  const double spread = lack < 4 * room * out
                            ? 2 * std::asin(std::sqrt(std::max(lack, 0.0) / (4 * room * out)))
                            : std::numbers::pi;
  const double fine =
      std::sqrt(2 * wall_tuning::chord_depth * problem.radius / std::max(room, 0x1p-60 * radius));
  const double widest = std::max(std::min(fine, 0.5), spread / wall_tuning::most_chords);
  const double sides = std::ceil(std::numbers::pi / widest);
  const double step = 2 * std::numbers::pi / sides;
  const double bearing = std::atan2(center[1], center[0]);
  const double first = std::floor((bearing - spread) / step);
  const double chords = std::min(std::ceil((bearing + spread) / step) - first, sides);
  const Vector3 half = toward(step / 2);
  const Vector3 turn = turned(half, half);
  Vector3 normal = toward((first + 0.5) * step);
  for (int i = 0; i < chords; ++i, normal = turned(normal, turn))
    add_wall(problem, normal, {problem.reach() + room * half[0], 0}, true);
}

// Those that the leader at the middle exceeds on the whole sphere.
void SphereCuts::drop_trailing_gauges() {
  const Gauge leader =
      *std::max_element(gauges.begin(), gauges.end(),
                        [](const Gauge& a, const Gauge& b) { return a.at_center < b.at_center; });
  std::erase_if(gauges, [&](const Gauge& gauge) {
    const Vector3 gain = scaled(plus(gauge.slope, -1, leader.slope), radius);
    return square(leader.at_center - gauge.at_center) > dot3(gain, gain);
  });
}

void SphereCuts::add_ridges(std::size_t dimension) {
  const std::size_t count = gauges.size();
  const bool all_pairs = count <= wall_tuning::most_gauges_in_all_pairs;
  for (std::size_t i = 1; i < count; ++i) {
    for (std::size_t j = all_pairs ? 0 : i - 1; j < i; ++j)
      add_ridge(gauges[i], gauges[j], dimension);
  }
  if (!all_pairs) add_ridge(gauges.back(), gauges.front(), dimension);
}

void SphereCuts::add_ridge(const Gauge& a, const Gauge& b, std::size_t dimension) {
  // Of the tangents about an axis, only neighbours meet.
  if (a.rough && b.rough && dot3(a.summit, b.summit) < square(radius) / 2) return;
  // On a circle, a ridge is a valley only between the points where its two walls need the most.
  if (dimension == 2 && (a.at(a.summit) < b.at(a.summit) || b.at(b.summit) < a.at(b.summit)))
    return;
  const bool is_level = is_zero(plus(a.slope, 1, b.slope));
  if (dimension == 3 && is_level && !is_steepest_pair(a, b)) return;
  Vector3 normal = plus(a.slope, -1, b.slope);
  const double height = (b.at_center - a.at_center) / normalize(normal);
  if (std::abs(height) >= radius) return;
  add_partner({.normal = normal,
               .height = height,
               .blocks_above = infinity,
               .rough = a.rough || b.rough,
               .is_level = is_level,
               .ridge_of = &a});
}

// Midway between two opposite walls, a pair that grows no faster needs at least as much.
bool SphereCuts::is_steepest_pair(const Gauge& a, const Gauge& b) const {
  return std::none_of(gauges.begin(), gauges.end(), [&](const Gauge& other) {
    return &other != &a && &other != &b && dot3(other.slope, other.slope) >= dot3(a.slope, a.slope);
  });
}

}  // namespace ballpack
