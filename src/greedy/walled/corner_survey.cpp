#include "greedy/walled/corner_survey.hpp"

#include <numbers>

#include "greedy/walled/tuning.hpp"

namespace ballpack {

const std::vector<CornerSurvey::Corner>& CornerSurvey::list(const WallProblem& problem, BallId ball,
                                                            const BallList& neighbors) {
  const View center = problem.packing.center(ball);
  dimension_ = center.size();
  center_ = difference(center, Vector3{});
  aim_ = problem.aim(ball);
  least_need_ = problem.walls.need(center, problem.reach() - aim_);
  partners_.clear();
  later_.clear();
  gauges_.clear();
  corners_.clear();
  add_balls(problem, ball, neighbors);
  problem.walls.for_faces_near(center, problem.reach(), aim_, [&](std::size_t index) {
    const Face& face = problem.walls.faces[index];
    // Most walls are out of reach.
    if (face.along(center) + problem.reach() + aim_ < face.offset.at(least_need_)) return;
    Vector3 normal{};
    face.add_normal(1, normal);
    add_wall(problem, normal, face.offset, false);
  });
  if (problem.walls.round_axes > 0) add_round_wall(problem);
  const std::size_t first_ridge = partners_.size();
  add_ridges();

  if (dimension_ == 1) {
    for (const double side : {1.0, -1.0}) emit({side * aim_, 0, 0}, false);
  }
  if (dimension_ == 2) cut_with_each(first_ridge);
  if (dimension_ == 3) {
    cut_with_all_pairs(problem.budget);
    for (std::size_t i = first_ridge; i < partners_.size(); ++i)
      add_nearest_to_center(partners_[i], problem.walls);
  }
  return corners_;
}

void CornerSurvey::add_balls(const WallProblem& problem, BallId ball, const BallList& neighbors) {
  for (const BallId other : neighbors) {
    if (other == ball) continue;
    const Vector3 offset = difference(problem.packing.center(other), center_);
    const double apart = std::sqrt(dot3(offset, offset));
    const double inverse = 1 / apart;
    const auto height = [&](double keep) {
      return (square(aim_) + (apart - keep) * (apart + keep)) * inverse / 2;
    };
    const double slack = problem.slack(other);
    const double contact = problem.contact(other);
    if (height(contact + slack) >= aim_) continue;
    // Filled in place: a copy would have to wait for the parts to be stored.
    Plane& plane = (other < ball ? partners_ : later_).emplace_back();
    for (std::size_t k = 0; k < offset.size(); ++k) plane.normal[k] = offset[k] * inverse;
    plane.height = height(contact + slack);
    plane.blocks_above = height(contact - slack);
  }
}

void CornerSurvey::add_wall(const WallProblem& problem, const Vector3& normal, Offset offset,
                            bool rough) {
  const double out = dot3(normal, center_) + problem.reach();
  if (offset.moves()) {
    if (out + aim_ >= offset.at(least_need_))
      gauges_.push_back(
          {scaled(normal, 1 / offset.rate), offset.size_for(out), scaled(normal, aim_), rough});
  } else if (const double height = offset.fixed - out; height < aim_) {
    partners_.push_back(
        {normal, height, height + 0x1p-40 * (aim_ + std::abs(offset.fixed)), rough});
  }
}

void CornerSurvey::add_round_wall(const WallProblem& problem) {
  const Offset round = problem.walls.round;
  const double out = std::sqrt(square(center_[0]) + square(center_[1]));
  const auto toward = [](double angle) { return Vector3{std::cos(angle), std::sin(angle), 0}; };
  if (round.moves() && out > 1.5 * aim_)
    return add_wall(problem, {center_[0] / out, center_[1] / out, 0}, round, true);
  if (round.moves()) {
    for (int i = 0; i < wall_tuning::tangents_about_axis; ++i)
      add_wall(problem, toward(2 * std::numbers::pi * i / wall_tuning::tangents_about_axis), round,
               true);
    return;
  }
  const double room = std::max(round.fixed - problem.reach(), 0.0);
  if (out + aim_ <= room) return;
  const double spread = out > aim_ ? std::asin(aim_ / out) : std::numbers::pi;
  const double fine =
      std::sqrt(2 * wall_tuning::chord_depth * problem.radius / std::max(room, 0x1p-60 * aim_));
  const double chords = std::min(std::ceil(spread / std::min(fine, 0.5)), wall_tuning::most_chords);
  const double half = spread / chords;
  const double first = std::atan2(center_[1], center_[0]) - spread + half;
  for (int i = 0; i < chords; ++i)
    add_wall(problem, toward(first + 2 * half * i), {problem.reach() + room * std::cos(half), 0},
             true);
}

void CornerSurvey::add_ridges() {
  const std::size_t count = gauges_.size();
  const bool all_pairs = count <= wall_tuning::most_gauges_in_all_pairs;
  for (std::size_t i = 1; i < count; ++i) {
    for (std::size_t j = all_pairs ? 0 : i - 1; j < i; ++j) add_ridge(gauges_[i], gauges_[j]);
  }
  if (!all_pairs) add_ridge(gauges_.back(), gauges_.front());
}

void CornerSurvey::add_ridge(const Gauge& a, const Gauge& b) {
  // Of the tangents about an axis, only neighbours meet.
  if (a.rough && b.rough && dot3(a.summit, b.summit) < square(aim_) / 2) return;
  // On a circle, a ridge is a valley only between the points where its two walls need the most.
  if (dimension_ == 2 && (a.at(a.summit) < b.at(a.summit) || b.at(b.summit) < a.at(b.summit)))
    return;
  Vector3 normal = plus(a.slope, -1, b.slope);
  const double height = (b.at_center - a.at_center) / normalize(normal);
  if (std::abs(height) < aim_)
    partners_.push_back({normal, height, infinity, a.rough || b.rough, &a});
}

// Of a plane's two corners, only the one whose free arc leads uphill can be a minimum. Nothing
// branches on a single corner, which would mispredict half the time.
void CornerSurvey::cut_with_each(std::size_t first_ridge) {
  const Vector3 slope = gauges_.size() == 1 ? gauges_[0].slope : Vector3{};
  candidates_.resize(2 * partners_.size());
  std::size_t count = 0;
  for (const Plane& plane : partners_) {
    const double squared = (aim_ - plane.height) * (aim_ + plane.height);
    const double aside = std::sqrt(std::max(squared, 0.0));
    for (const double side : {1.0, -1.0}) {
      const double x = plane.normal[0] * plane.height - side * aside * plane.normal[1];
      const double y = plane.normal[1] * plane.height + side * aside * plane.normal[0];
      if (is_outranked(plane, {x, y, 0})) continue;
      candidates_[count] = {x, y};
      count +=
          static_cast<std::size_t>((squared >= 0) & (side * (x * slope[1] - y * slope[0]) >= 0));
    }
  }
  for (const auto& [x, y] : std::span(candidates_).first(count)) {
    double depth = 0;
    for (const std::span<Plane> planes :
         {std::span(partners_).first(first_ridge), std::span(later_)}) {
      for (const Plane& plane : planes)
        depth = std::max(depth, plane.normal[0] * x + plane.normal[1] * y - plane.blocks_above);
    }
    if (depth == 0) corners_.push_back({plus(center_, 1, {x, y, 0}), false});
  }
}

void CornerSurvey::cut_with_all_pairs(Budget& budget) {
  const double inverse = 1 / aim_;
  bool rough = false;
  filter_.clear();
  for (const Plane& plane : partners_) {
    filter_.add_rim(plane.normal, plane.height * inverse);
    if (plane.blocks_above < infinity)
      filter_.add_blocker(plane.normal, plane.blocks_above * inverse);
    rough = rough || plane.rough;
  }
  for (const Plane& plane : later_) filter_.add_blocker(plane.normal, plane.blocks_above * inverse);
  Vector3 downhill{};
  if (gauges_.size() == 1 && !gauges_[0].rough && !rough) downhill = scaled(gauges_[0].slope, -1);
  normalize(downhill);
  for (const auto& [i, j] : filter_.pairs(downhill, budget))
    cut_with_two(partners_[std::min(i, j)], partners_[std::max(i, j)]);
}

void CornerSurvey::cut_with_two(const Plane& a, const Plane& b) {
  const double cosine = dot3(a.normal, b.normal);
  const double squared_sine = (1 - cosine) * (1 + cosine);
  const double beyond = b.height - cosine * a.height;
  const double spare = (aim_ - a.height) * (aim_ + a.height) * squared_sine - square(beyond);
  if (spare < 0 || squared_sine < 1e-12) return;
  const double inverse = 1 / squared_sine;
  const Vector3 foot =
      plus(scaled(a.normal, a.height), beyond * inverse, plus(b.normal, -cosine, a.normal));
  const Vector3 along = scaled(cross(a.normal, b.normal), std::sqrt(spare) * inverse);
  for (const double side : {1.0, -1.0}) {
    const Vector3 v = plus(foot, side, along);
    if (is_outranked(a, v) || is_outranked(b, v)) continue;
    if (a.rough || b.rough || is_minimum(v, a.normal, b.normal)) emit(v, a.rough || b.rough);
  }
}

// The ridge between two opposite walls is level, and only the tie-break chooses a point on it.
void CornerSurvey::add_nearest_to_center(const Plane& ridge, const Walls& walls) {
  Vector3 inward = difference(walls.center, center_);
  inward = plus(inward, -dot3(inward, ridge.normal), ridge.normal);
  if (dot3(inward, inward) < square(0x1p-20 * aim_))
    inward =
        cross(ridge.normal, std::abs(ridge.normal[2]) < 0.5 ? Vector3{0, 0, 1} : Vector3{0, 1, 0});
  normalize(inward);
  const double radius = std::sqrt((aim_ - ridge.height) * (aim_ + ridge.height));
  emit(plus(scaled(ridge.normal, ridge.height), radius, inward), ridge.rough);
}

// Whether the plane is a ridge of two walls, but a third needs more at this point. Among
// many walls it is cheaper to list that point in vain.
bool CornerSurvey::is_outranked(const Plane& plane, const Vector3& v) const {
  if (plane.ridge_of == nullptr || gauges_.size() > wall_tuning::most_gauges_in_all_pairs)
    return false;
  const double own = plane.ridge_of->at(v) * (1 + 0x1p-30);
  return std::any_of(gauges_.begin(), gauges_.end(),
                     [&](const Gauge& gauge) { return gauge.at(v) > own; });
}

// Whether the size rises along each of the corner's edges. Near a ridge every corner passes.
bool CornerSurvey::is_minimum(const Vector3& v, const Vector3& a, const Vector3& b) const {
  if (gauges_.size() != 1) return true;
  Vector3 slope = gauges_[0].slope;
  if (gauges_[0].rough) slope = {center_[0] + v[0], center_[1] + v[1], 0};
  // An edge keeps to the sphere and one plane, and leaves the other plane on its free side.
  const auto rises = [&](const Vector3& kept, const Vector3& left) {
    const Vector3 edge = cross(v, kept);
    return dot3(edge, left) * dot3(edge, slope) <= 0;
  };
  return rises(b, a) && rises(a, b);
}

void CornerSurvey::emit(const Vector3& v, bool rough) {
  const auto blocks = [&](const Plane& plane) {
    return dot3(plane.normal, v) > plane.blocks_above;
  };
  if (std::any_of(partners_.begin(), partners_.end(), blocks) ||
      std::any_of(later_.begin(), later_.end(), blocks))
    return;
  corners_.push_back({plus(center_, 1, v), rough});
}

}  // namespace ballpack
