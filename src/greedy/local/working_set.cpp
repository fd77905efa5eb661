#include "greedy/local/working_set.hpp"

#include "greedy/tuning.hpp"

namespace ballpack {

void WorkingSet::reset(double radius, std::size_t dimension) {
  anchor_.clear();
  trust_ = radius * std::min(1.0, 4 / static_cast<double>(dimension));
}

// The screen has a limited range.
bool WorkingSet::can_take_all(const StepProblem& problem) {
  return problem.packing.size() < placer_tuning::fewest_to_select_from &&
         problem.packing.container_radius() < 0x1p40 * problem.radius;
}

void WorkingSet::take_all(const StepProblem& problem, const BallList& former_contacts) {
  const Packing& packing = problem.packing;
  if (trust_ != infinity || problem.radius != radius_of_all_) {
    anchor_.assign(packing.dimension(), 0);
    screen_.reset(anchor_, problem.radius);
  } else {
    for (const BallId ball : former_contacts) screen_.leave_out(ball, false);
  }
  trust_ = infinity;
  radius_of_all_ = problem.radius;
  for (auto ball = static_cast<BallId>(screen_.size()); ball < packing.size(); ++ball)
    screen_.append(packing, {&ball, 1}, problem.radius);
}

// Empty if it is time to gather.
std::optional<double> WorkingSet::room_left(View x, double radius) {
  if (anchor_.empty()) return std::nullopt;
  const double left = trust_ - distance(x, anchor_);
  if (left > trust_ / 8) return left;
  // A small ball crossing a bare large one would otherwise creep.
  if (members_.size() < 4 * x.size()) trust_ *= 2;
  if (members_.size() > 64 * x.size() && trust_ > radius) trust_ /= 2;
  return std::nullopt;
}

// The screen's own allowance covers the slack of a contact, except far from the origin.
void WorkingSet::screen_members(const Packing& packing, View x, double radius) {
  anchor_.assign(x.begin(), x.end());
  for (const BallId ball : members_) packing.prefetch_ball(ball);
  screen_.reset(x, trust_);
  screen_.append(packing, members_, radius + 0x1p-45 * norm(x));
}

void WorkingSet::set_touching_if_member(BallId ball, bool touching) {
  if (anchor_.empty()) return;
  const auto member = std::find(members_.begin(), members_.end(), ball);
  if (member != members_.end()) screen_.leave_out(member - members_.begin(), touching);
}

}  // namespace ballpack
