#include "optimize/incumbent.hpp"

#include "geometry/figures.hpp"
#include "geometry/spread.hpp"
#include "runtime/stepwise.hpp"

namespace ballpack {

void Incumbent::center_energy() {
  if (problem_.objective != Objective::energy) return;
  Layout x = problem_.layout_of(packing_, budget_);
  problem_.move_mean_to_origin(x);
  const double value = problem_.value(x);
  offer({std::move(x), value});
}

void Incumbent::restore() {
  if (original_) packing_ = std::move(*original_);
}

double Incumbent::value_of(const Packing& packing) const {
  return problem_.objective == Objective::radius ? packing.container_radius()
                                                 : mean_energy(packing);
}

double Incumbent::scaled_value() const {
  return value() /
         (problem_.objective == Objective::radius ? problem_.unit : square(problem_.unit));
}

std::optional<Packing> Incumbent::checked(const Layout& x, Budget& budget) const {
  const std::size_t dimension = problem_.dimension;
  std::vector<double> centers;
  grow_in_steps(centers, problem_.count() * dimension, budget);
  for (std::size_t ball = 0; ball < problem_.count(); ++ball) {
    for (std::size_t k = 0; k < dimension; ++k) {
      centers[ball * dimension + k] = problem_.center(x, ball)[k] * problem_.unit;
    }
  }
  return spread_past_rounding({dimension, centers, packing_.radii()}, budget);
}

bool Incumbent::offer(const Candidate& candidate) {
  if (!(candidate.value < scaled_value())) return false;
  std::optional<Packing> packing;
  try {
    packing = checked(candidate.x, budget_);
  } catch (const Stopped&) {
    // A stopped call gets a little more time to keep its result: more, the more work is at stake.
    if (!grace_) grace_.emplace(never_cancelled_, std::max(0.025, budget_.elapsed() / 100));
    packing = checked(candidate.x, *grace_);
  }
  if (!packing || !(value_of(*packing) < value())) return false;
  if (!original_) original_ = std::move(packing_);
  packing_ = std::move(*packing);
  return true;
}

}  // namespace ballpack
