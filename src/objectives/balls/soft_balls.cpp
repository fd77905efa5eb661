#include "objectives/balls/soft_balls.hpp"

#include <algorithm>

#include "geometry/overlap_kernels.hpp"
#include "runtime/stepwise.hpp"

namespace ballpack {

SoftBalls::SoftBalls(const BallProblem& problem, Budget& budget)
    : problem_(problem),
      budget_(budget),
      walls_(problem),
      wall_scale_(1 / std::sqrt(1 + static_cast<double>(problem.count()) / 8)),
      wide_skin_(problem.mean_radius * 2.0 / std::sqrt(static_cast<double>(problem.dimension))) {}

void SoftBalls::enclose(Layout& x) const {
  if (problem_.goal == Goal::radius && x.back() == 0) {
    x.back() = problem_.size_needed(x) / wall_scale_;
  }
}

// From the virial theorem, with about N · d contacts.
double SoftBalls::pressure_for(double softness, double value) const {
  const auto contacts =
      static_cast<double>(problem_.count() * std::min(problem_.dimension, problem_.count()));
  return 4 * softness * square(problem_.mean_radius) * contacts / (problem_.degree() * value);
}

double SoftBalls::long_step() const {
  return std::sqrt(static_cast<double>(problem_.count())) * problem_.mean_radius;
}

void SoftBalls::spend(std::size_t work) {
  work_since_poll_ += work;
  if (work_since_poll_ <= 100000) return;
  work_since_poll_ = 0;
  budget_.poll();
}

void SoftBalls::sift(const Layout& x, double farthest_move, Layout& scratch) {
  // Enough for some thirty evaluations at the present pace.
  const double pace = farthest_move / static_cast<double>(narrow_age_ + 1);
  double skin = std::clamp(60 * pace, wide_skin_ / 32, wide_skin_);
  double left = 0;  // of the wide list's skin
  if (!wide_anchors_.empty()) {
    const WallTerms drift = wall_overlaps(problem_.stride, problem_.radii, infinity, x.data(),
                                          wide_anchors_.data(), scratch.data());
    left = wide_skin_ - 2 * std::sqrt(drift.farthest_move);
  }
  if (!(left > std::min(skin, wide_skin_ / 2))) {
    find_pairs(problem_, x, wide_skin_, budget_, wide_);
    copy_in_steps(x, wide_anchors_, budget_);
    left = wide_skin_;
  }
  narrow_skin_ = std::min(skin, left);
  narrow_room_.resize(wide_.size());
  narrow_.resize(wide_.size());
  for (std::size_t batch = 0; batch < wide_.size(); ++batch) {
    spend(wide_[batch].size() * problem_.stride);
    std::vector<Pair>& room = narrow_room_[batch];
    room.resize(wide_[batch].size());
    narrow_[batch] = {room.data(), sift_pairs(problem_.stride, wide_[batch], x.data(), narrow_skin_,
                                              room.data())};
  }
  copy_in_steps(x, narrow_anchors_, budget_);
  narrow_age_ = 0;
}

SoftBalls::Terms SoftBalls::evaluate(const Layout& x, double pressure, Layout& gradient) {
  spend(x.size());
  grow_in_steps(gradient, x.size(), budget_);
  if (narrow_anchors_.empty()) sift(x, infinity, gradient);
  const bool walled = problem_.goal == Goal::radius;
  const double radius = walled ? x.back() * wall_scale_ : infinity;
  const WallTerms wall = walls_.press(problem_.radii, radius, x, narrow_anchors_, gradient);
  const bool lapsed = wall.farthest_move > square(narrow_skin_ / 2);
  if (lapsed || (++narrow_age_ == 32 && narrow_skin_ > wide_skin_ / 16)) {
    grow_in_steps(unused_gradient_, x.size(), budget_);
    sift(x, std::sqrt(wall.farthest_move), unused_gradient_);
  }
  double energy = wall.energy;
  for (const std::span<const Pair> batch : narrow_) {
    spend(batch.size() * problem_.stride);
    energy += pair_overlaps(problem_.stride, batch, x.data(), gradient.data());
  }
  if (walled) {
    walls_.hold_pins(gradient);
    gradient.back() = (pressure - 2 * wall.overlap) * wall_scale_;
    return {energy, radius};
  }
  add_scaled(gradient, 2 * pressure / static_cast<double>(problem_.count()), x);
  gradient.back() = 0;
  return {energy, problem_.value(x)};
}

std::vector<double> SoftBalls::strains(const Layout& x) {
  std::vector<double> strain(problem_.count(), 0);
  for_each_near_pair(x, [&](const Pair& pair, double apart) {
    const double energy = square(std::max(pair.contact - apart, 0.0));
    strain[pair.first / problem_.stride] += energy;
    strain[pair.second / problem_.stride] += energy;
  });
  return strain;
}

}  // namespace ballpack
