#include "optimize/decompress.hpp"

#include <algorithm>

#include "optimize/tuning.hpp"
#include "runtime/stepwise.hpp"

namespace ballpack {
namespace {

// Long, nearly level valleys are followed to their end while the balls are still soft enough to
// travel. Later the steps would be too short, and the forces too coarsely rounded.
double tolerance_at(double softness, const Decompression& plan) {
  using namespace search_tuning;
  if (plan.last_softness <= hard && softness < valley_softness.high &&
      softness > valley_softness.low)
    return valley_tolerance;
  return std::max(softness > nearly_hard ? soft_tolerance : hard_tolerance,
                  force_rounding / softness);
}

}  // namespace

double decompress(Relaxer& relaxer, Layout& x, const Decompression& plan, BestSoFar& best) {
  Layout earlier;
  for (double softness = plan.first_softness;; softness /= 10) {
    const double pressure = relaxer.pressure_for(softness, plan.value);
    const double tolerance = tolerance_at(softness, plan);
    const Relaxer::Outcome outcome =
        relaxer.relax(x, pressure, {tolerance, plan.most_steps, plan.give_up_above});
    if (outcome.bound > plan.give_up_above) return outcome.estimate;
    relaxer.balls().keep_if_better(x, best);
    if (plan.after_each_pressure) plan.after_each_pressure();
    if (softness <= plan.last_softness * 1.001) return outcome.estimate;

    // Once the contacts are settled the centres are linear in the pressure.
    Layout reached;
    copy_in_steps(x, reached, relaxer.budget());
    if (!earlier.empty() && softness < search_tuning::settled_softness) {
      for (std::size_t i = 0; i < x.size(); ++i) x[i] += (x[i] - earlier[i]) / 10;
    }
    earlier = std::move(reached);
  }
}

}  // namespace ballpack
