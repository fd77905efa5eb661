#include "greedy/rays/ray.hpp"

namespace ballpack {

double RayCaster::cast(const StepProblem& problem, Start& start, double skipped) {
  const View direction = start.center;
  double walked = 0;
  if (const std::optional<BallId> central = problem.packing.central_ball()) {
    walked = problem.aim(*central);
    start.contact = *central;
  }
  const bool skips = skipped > walked;
  walked = std::max(walked, skipped);
  problem.index.find_near_ray(direction, walked, problem.radius, near_);
  blocked_.clear();
  for (const BallId ball : near_) {
    const View center = problem.packing.center(ball);
    const double along = dot(center, direction);
    const double aside = sum_of(
        center.size(), [&](std::size_t k) { return square(center[k] - along * direction[k]); });
    const double half_chord = square(problem.aim(ball)) - aside;
    if (half_chord <= 0 || ball == problem.packing.central_ball()) continue;
    blocked_.push_back({along - std::sqrt(half_chord), along + std::sqrt(half_chord), ball});
  }

  // Each sweep clears at least one layer of balls, which costs less than sorting them. It has no
  // branches, which would mispredict.
  std::size_t last = blocked_.size();
  for (double before = -1; walked > before;) {
    before = walked;
    for (std::size_t i = 0; i < blocked_.size(); ++i) {
      const double to = blocked_[i].to * static_cast<double>(blocked_[i].from <= walked);
      last += (i - last) * static_cast<std::size_t>(to > walked);
      walked = std::max(walked, to);
    }
  }
  if (last < blocked_.size()) start.contact = blocked_[last].ball;
  if (skips && walked == skipped) return cast(problem, start);
  scale(start.center, walked);
  return walked;
}

}  // namespace ballpack
