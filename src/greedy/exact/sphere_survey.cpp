#include "greedy/exact/sphere_survey.hpp"

#include <tuple>

namespace ballpack {

const std::vector<Vector3>& SphereSurvey::minima(const StepProblem& problem, BallId ball,
                                                 const BallList& neighbors, std::size_t most) {
  const View center = problem.packing.center(ball);
  center_ = difference(center, Position{});
  downhill_ = difference(problem.target, center);
  normalize(downhill_);
  reach_ = problem.aim(ball);
  minima_.clear();
  collect_caps(problem, ball, neighbors);

  // Large caps first: they rule out most rims at once.
  if (center.size() == 3 || caps_.size() > most) {
    std::sort(caps_.begin(), caps_.end(), [](const Cap& a, const Cap& b) {
      return std::tie(a.height, a.ball) < std::tie(b.height, b.ball);
    });
    caps_.resize(std::min(caps_.size(), most));
  }

  if (center.size() == 1) {
    try_direction({1, 0, 0});
    try_direction({-1, 0, 0});
  } else if (center.size() == 2) {
    survey_circle({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, -1);
  } else {
    try_direction(dot3(downhill_, downhill_) > 0 ? downhill_ : Position{1, 0, 0});
    for (std::size_t rim = 0; rim < caps_.size(); ++rim) {
      if (std::abs(caps_[rim].rim_height) >= 1) continue;
      survey_circle(rim_of(caps_[rim]), static_cast<int>(rim));
      if (caps_.size() > 1024) problem.budget.poll();
    }
  }
  return minima_;
}

void SphereSurvey::collect_caps(const StepProblem& problem, BallId ball,
                                const BallList& neighbors) {
  caps_.clear();
  const double own_slack = problem.slack(ball);
  for (const BallId other : neighbors) {
    const Position offset = difference(problem.packing.center(other), center_);
    const double apart = std::sqrt(dot3(offset, offset));
    const double inverse = 1 / (2 * reach_ * apart);
    const auto height = [&](double keep) {
      return (square(reach_) + (apart - keep) * (apart + keep)) * inverse;
    };
    const double aim = problem.aim(other);
    const double lenient = height(aim - 2 * (problem.slack(other) + own_slack));
    // A cap as small as the rounding of its height has no reliable rim.
    if (lenient < 1 - 0x1p-44) {
      caps_.push_back({scaled(offset, 2 * reach_ * inverse), lenient, height(aim), other});
    }
  }
}

SphereSurvey::Circle SphereSurvey::rim_of(const Cap& cap) const {
  const double radius = std::sqrt((1 - cap.rim_height) * (1 + cap.rim_height));
  Position first =
      cross(cap.axis, std::abs(cap.axis[0]) < 0.5 ? Position{1, 0, 0} : Position{0, 1, 0});
  first = scaled(first, radius / std::sqrt(dot3(first, first)));
  return {scaled(cap.axis, cap.rim_height), first, cross(cap.axis, first)};
}

void SphereSurvey::try_direction(const Position& direction) {
  for (const Cap& cap : caps_) {
    if (dot3(direction, cap.axis) > cap.height) return;
  }
  emit(direction);
}

void SphereSurvey::survey_circle(const Circle& circle, int rim) {
  free_.reset();
  for (int other = 0; other < static_cast<int>(caps_.size()); ++other) {
    if (other == rim) continue;
    const Cap& cap = caps_[other];
    free_.cut(dot3(cap.axis, circle.first), dot3(cap.axis, circle.second),
              cap.height - dot3(cap.axis, circle.middle), other);
    if (free_.arcs().empty()) return;
  }

  const auto emit_at = [&](double x, double y) {
    Position direction = circle.middle;
    for (int k = 0; k < 3; ++k) direction[k] += x * circle.first[k] + y * circle.second[k];
    emit(direction);
  };
  double down_x = dot3(downhill_, circle.first);
  const double down_y = dot3(downhill_, circle.second);
  if (square(down_x) + square(down_y) < 1e-200) down_x = 1;  // A level circle: any point will do.
  if (free_.contains(down_x, down_y)) {
    const double length = std::sqrt(square(down_x) + square(down_y));
    emit_at(down_x / length, down_y / length);
  }

  // An end is a minimum if the arc rises from it. A corner lies on two rims; the earlier reports
  // it.
  const auto descent = [&](const FreeArcs::End& end) { return end.x * down_y - end.y * down_x; };
  for (const auto& [from, to] : free_.arcs()) {
    if (from.cut > rim && descent(from) <= 0) emit_at(from.x, from.y);
    if (to.cut > rim && descent(to) >= 0) emit_at(to.x, to.y);
  }
}

void SphereSurvey::emit(const Position& direction) {
  minima_.push_back({center_[0] + reach_ * direction[0], center_[1] + reach_ * direction[1],
                     center_[2] + reach_ * direction[2]});
}

}  // namespace ballpack
