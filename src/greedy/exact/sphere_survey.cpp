#include "greedy/exact/sphere_survey.hpp"

#include <tuple>

#include "greedy/settle.hpp"
#include "greedy/tuning.hpp"

namespace ballpack {
namespace {

// A rim that is level, up to rounding, counts as rising both ways.
constexpr double level_slope = 0x1p-47;

Vector3 any_normal_to(const Vector3& axis) {
  return cross(axis, std::abs(axis[0]) < 0.5 ? Vector3{1, 0, 0} : Vector3{0, 1, 0});
}

double rim_radius(double height) {
  return std::sqrt((1 - height) * (1 + height));
}

}  // namespace

Vector3 plane_of_lowest(const StepProblem& problem, BallId ball, BallId other) {
  const Packing& packing = problem.packing;
  const Vector3 axis = difference(packing.center(other), packing.center(ball));
  const BallId larger = packing.radius(ball) < packing.radius(other) ? other : ball;
  const Vector3 normal = cross(axis, difference(problem.target, packing.center(larger)));
  const double length = std::sqrt(dot3(axis, axis));
  const Vector3 unit = scaled(normal, 1 / length / packing.radius(larger));
  return dot3(unit, unit) > square(0x1p-36) ? unit : any_normal_to(scaled(axis, 1 / length));
}

const std::vector<Vector3>& SphereSurvey::minima(const StepProblem& problem, BallId ball,
                                                 const BallList& neighbors, std::size_t most) {
  only_pockets_ = false;
  list(problem, ball, neighbors, most);
  return minima_;
}

const std::vector<Vector3>& SphereSurvey::pockets(const StepProblem& problem, BallId ball,
                                                  const BallList& neighbors) {
  only_pockets_ = true;
  list(problem, ball, neighbors, neighbors.size());
  return minima_;
}

void SphereSurvey::list(const StepProblem& problem, BallId ball, const BallList& neighbors,
                        std::size_t most) {
  const View center = problem.packing.center(ball);
  center_ = difference(center, Position{});
  downhill_ = target_ = difference(problem.target, center);
  to_target_ = normalize(downhill_);
  if (to_target_ == 0) downhill_ = {1, 0, 0};
  reach_ = problem.aim(ball);
  minima_.clear();
  collect_caps(problem, ball, neighbors);

  // Large caps first: they rule out most places at once.
  if (caps_.size() > std::min(most, placer_tuning::few_caps)) {
    const auto is_larger = [](const Cap& a, const Cap& b) {
      return std::tie(a.height, a.ball) < std::tie(b.height, b.ball);
    };
    if (caps_.size() > most) {
      std::nth_element(caps_.data(), caps_.data() + most, caps_.data() + caps_.size(), is_larger);
      caps_.resize(most);
    }
    std::sort(caps_.begin(), caps_.end(), is_larger);
  }

  if (!only_pockets_ || center.size() == 1 || to_target_ <= 2 * reach_) try_direction(downhill_);
  if (center.size() == 1) {
    try_direction(scaled(downhill_, -1));
  } else if (center.size() == 2) {
    for (const Cap& cap : caps_) try_ends(cap);
  } else {
    list_rims(problem.budget);
    for (const Cap* cap : rims_) try_lowest_of_rim(problem, ball, *cap);
    try_all_corners(problem.budget);
  }
}

void SphereSurvey::collect_caps(const StepProblem& problem, BallId ball,
                                const BallList& neighbors) {
  caps_.clear();
  const double own_slack = problem.slack(ball);
  for (const BallId other : neighbors) {
    const Vector3 offset = difference(problem.packing.center(other), center_);
    const double apart = std::sqrt(dot3(offset, offset));
    const double inverse = 1 / (2 * reach_ * apart);
    const auto height = [&](double keep) {
      return (square(reach_) + (apart - keep) * (apart + keep)) * inverse;
    };
    const double slack = problem.slack(other);
    const double contact = problem.contact(other);
    const double rim = height(contact + slack);
    // A cap as small as the rounding of its height has no reliable rim.
    if (std::abs(rim) < 1 - 0x1p-44) {
      caps_.push_back({scaled(offset, 2 * reach_ * inverse), 2 * reach_ * inverse, rim,
                       height(contact - (Settler::most_overlap + 1) * slack - own_slack), other});
    }
  }
}

// Among many caps, nearly all rims are covered, and pairing them all would take long.
void SphereSurvey::list_rims(Budget& budget) {
  rims_.clear();
  for (const Cap& cap : caps_) {
    if (caps_.size() <= placer_tuning::few_caps || !is_covered(cap)) rims_.push_back(&cap);
    if (caps_.size() > 1024) budget.poll();
  }
}

bool SphereSurvey::is_covered(const Cap& cap) {
  Vector3 first = any_normal_to(cap.axis);
  first = scaled(first, rim_radius(cap.height) / std::sqrt(dot3(first, first)));
  const Vector3 second = cross(cap.axis, first);
  free_.reset();
  return std::any_of(caps_.begin(), caps_.end(), [&](const Cap& other) {
    if (&other == &cap) return false;
    free_.cut(dot3(other.axis, first), dot3(other.axis, second),
              other.blocks_above - cap.height * dot3(other.axis, cap.axis));
    return free_.empty();
  });
}

// In the plane. An end is a minimum if the circle rises away from the cap.
void SphereSurvey::try_ends(const Cap& cap) {
  const Vector3 aside = scaled({-cap.axis[1], cap.axis[0], 0}, rim_radius(cap.height));
  for (const double side : {1.0, -1.0}) {
    const Vector3 end = plus(scaled(cap.axis, cap.height), side, aside);
    if (side * cross(end, downhill_)[2] <= level_slope)
      try_resting(end, cap.support(), {{0, 0, 1}}, -side);
  }
}

void SphereSurvey::try_lowest_of_rim(const StepProblem& problem, BallId ball, const Cap& cap) {
  // A ball rests on two others only if the target lies between the three.
  if (only_pockets_ && to_target_ > 2 * reach_ && to_target_ * cap.inverse_distance > 2) return;
  if (dot3(downhill_, cap.axis) <= cap.height) return;
  Vector3 plane = plane_of_lowest(problem, ball, cap.ball);
  const Vector3 aside = cross(plane, cap.axis);
  normalize(plane);
  try_resting(plus(scaled(cap.axis, cap.height),
                   rim_radius(cap.height) / std::sqrt(dot3(aside, aside)), aside),
              cap.support(), {plane}, -1);
}

void SphereSurvey::try_all_corners(Budget& budget) {
  if (rims_.size() == 2) return try_corners(*rims_[0], *rims_[1]);
  filter_.clear();
  for (const Cap* cap : rims_) {
    filter_.add_rim(cap->axis, cap->height);
    filter_.add_blocker(cap->axis, cap->blocks_above);
  }
  for (const auto& [a, b] : filter_.pairs(downhill_, budget)) try_corners(*rims_[a], *rims_[b]);
}

// A corner u is a minimum if downhill = λ a + μ b + ν u with λ, μ ≥ 0.
void SphereSurvey::try_corners(const Cap& one, const Cap& other) {
  const Cap& a = one.ball < other.ball ? one : other;
  const Cap& b = one.ball < other.ball ? other : one;
  const Vector3 normal = cross(a.axis, b.axis);
  const double squared_sine = dot3(normal, normal);
  const double beyond = b.height - dot3(a.axis, b.axis) * a.height;
  const double spare = (1 - a.height) * (1 + a.height) * squared_sine - square(beyond);
  if (spare < 0 || squared_sine < 1e-20) return;
  const double inverse = 1 / squared_sine;
  const Vector3 foot = plus(scaled(a.axis, a.height), beyond * inverse, cross(normal, a.axis));
  const double rise = std::sqrt(spare) * inverse;
  const Vector3 weight_of_a = cross(downhill_, b.axis);
  const Vector3 weight_of_b = cross(a.axis, downhill_);
  for (const double side : {1.0, -1.0}) {
    const Vector3 corner = plus(foot, side * rise, normal);
    if (std::min(side * dot3(corner, weight_of_a), side * dot3(corner, weight_of_b)) >=
        -level_slope)
      try_resting(corner, a.support(), b.support(), side);
  }
}

// The callers have seen to it that `a` and `b` push.
[[gnu::always_inline]] inline void SphereSurvey::try_resting(const Vector3& direction,
                                                             const Support& a, const Support& b,
                                                             double side) {
  if (!only_pockets_ || first_ball_pushes(scaled(direction, reach_), reach_, a, b, target_, side))
    try_direction(direction);
}

void SphereSurvey::try_direction(const Vector3& direction) {
  for (const Cap& cap : caps_) {
    if (dot3(direction, cap.axis) > cap.blocks_above) return;
  }
  minima_.push_back(plus(center_, reach_, direction));
}

}  // namespace ballpack
