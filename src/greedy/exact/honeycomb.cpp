#include "greedy/exact/honeycomb.hpp"

#include <numbers>

namespace ballpack {

bool Honeycomb::find(const StepProblem& problem, Place& place) {
  const Packing& packing = problem.packing;
  if (!serves_ || packing.dimension() != 2 || packing.size() < 2 ||
      !packing.has_only(problem.radius))
    return false;
  if (matched_ == 0) serves_ = begin(problem);
  while (serves_ && matched_ < packing.size()) {
    serves_ = are_equal(packing.center(matched_), next_site(problem.target).center);
    ring_.pop_back();
    if (++matched_ % 4096 == 0) problem.budget.poll();
  }
  if (!serves_) return false;
  const Site& site = next_site(problem.target);
  place.center.assign(site.center.begin(), site.center.end());
  place.nearest = std::numeric_limits<double>::quiet_NaN();  // Each contact is rounded otherwise.
  return true;
}

// Half a slack is over a hundred times what rounding can move the farthest site.
bool Honeycomb::begin(const StepProblem& problem) {
  const Packing& packing = problem.packing;
  first_ = {packing.center(1)[0], packing.center(1)[1]};
  matched_ = 2;
  listed_ = 1;
  return packing.central_ball() == 0 &&
         std::abs(packing.center_norm(1) - problem.aim(0)) <= problem.slack(0) / 2;
}

const Honeycomb::Site& Honeycomb::next_site(View target) {
  while (ring_.empty()) list_ring(target);
  return ring_.back();
}

// A site is (u, √3 v) / 2 in diameters, where u and v are both even or both odd.
void Honeycomb::list_ring(View target) {
  const auto root = [](long long value) {
    return std::llround(std::ceil(std::sqrt(std::max(value, 0LL))));
  };
  const long long end = listed_ + 2 + root(listed_);
  const auto add = [&](long long u, long long v) {
    const double along = static_cast<double>(u) / 2;
    const double across = static_cast<double>(v) * std::numbers::sqrt3 / 2;
    const std::array center{along * first_[0] - across * first_[1],
                            along * first_[1] + across * first_[0]};
    if (u != 2 || v != 0) ring_.push_back({squared_distance(center, target), center});
  };
  for (long long v = -root(4 * end / 3); v <= root(4 * end / 3); ++v) {
    long long u = root(4 * listed_ - 3 * v * v);
    for (u += (u + v) & 1; u * u + 3 * v * v < 4 * end; u += 2) {
      add(u, v);
      if (u != 0) add(-u, v);
    }
  }
  std::sort(ring_.begin(), ring_.end(), std::greater<>());
  listed_ = end;
}

}  // namespace ballpack
