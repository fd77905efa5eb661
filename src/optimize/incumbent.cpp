#include "optimize/incumbent.hpp"

#include "geometry/figures.hpp"
#include "geometry/spread.hpp"

namespace ballpack {

Incumbent::Incumbent(const Problem& problem, Packing& packing, Budget& budget)
    : problem_(problem), packing_(packing), budget_(budget) {
  if (problem.objective != Objective::energy) return;
  Layout x = problem.layout_of(packing);
  problem.move_mean_to_origin(x);
  offer({x, problem.value(x)});
}

double Incumbent::value_of(const Packing& packing) const {
  return problem_.objective == Objective::radius ? packing.container_radius()
                                                 : mean_energy(packing);
}

double Incumbent::scaled_value() const {
  return value() /
         (problem_.objective == Objective::radius ? problem_.unit : square(problem_.unit));
}

// A stopped call gets a little more time to keep its result: more, the more work is at stake.
std::optional<Packing> Incumbent::checked(const Balls& balls) {
  try {
    return spread_past_rounding(balls, budget_);
  } catch (const Stopped&) {
    if (!grace_) grace_.emplace(never_cancelled_, std::max(0.025, budget_.elapsed() / 100));
    return spread_past_rounding(balls, *grace_);
  }
}

bool Incumbent::offer(const Candidate& candidate) {
  if (!(candidate.value < scaled_value())) return false;
  std::vector<double> centers;
  centers.reserve(packing_.centers().size());
  for (std::size_t ball = 0; ball < problem_.count(); ++ball) {
    for (const double x : problem_.center(candidate.x, ball)) centers.push_back(x * problem_.unit);
  }
  std::optional<Packing> packing = checked({problem_.dimension, centers, packing_.radii()});
  if (!packing || !(value_of(*packing) < value())) return false;
  packing_ = std::move(*packing);
  return true;
}

}  // namespace ballpack
