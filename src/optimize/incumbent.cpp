#include "optimize/incumbent.hpp"

#include "geometry/spread.hpp"
#include "runtime/stepwise.hpp"

namespace ballpack {

void Incumbent::restore() {
  if (original_) packing_ = std::move(*original_);
}

bool Incumbent::take_if_better(const Layout& x, Budget& budget) {
  const Problem& problem = objective_.problem();
  const std::size_t dimension = problem.dimension;
  std::vector<double> centers;
  grow_in_steps(centers, problem.count() * dimension, budget);
  for (std::size_t ball = 0; ball < problem.count(); ++ball) {
    for (std::size_t k = 0; k < dimension; ++k) {
      centers[ball * dimension + k] = problem.center(x, ball)[k] * problem.unit;
    }
  }
  if (!(dot(centers, centers) < infinity)) return false;  // No comparison would catch a NaN.
  std::optional<Packing> packing =
      spread_past_rounding({dimension, centers, packing_.radii()}, budget);
  if (!packing) return false;
  const double value = objective_.value_of(*packing, budget);
  if (!(value < value_)) return false;
  if (!original_) original_ = std::move(packing_);
  packing_ = std::move(*packing);
  value_ = value;
  return true;
}

bool Incumbent::offer(const Candidate& candidate) {
  if (candidate.x.empty() || !(candidate.value < scaled_value())) return false;
  try {
    return take_if_better(candidate.x, budget_);
  } catch (const Stopped&) {
    // A stopped call gets a little more time to keep its result: more, the more work is at stake.
    if (!grace_) grace_.emplace(never_cancelled_, std::max(0.025, budget_.elapsed() / 100));
    return take_if_better(candidate.x, *grace_);
  }
}

}  // namespace ballpack
