#include "optimize/decompress.hpp"

#include <algorithm>

#include "runtime/stepwise.hpp"

namespace ballpack {

void keep_if_better(const Problem& problem, Relaxer& relaxer, const Layout& layout,
                    Candidate& best) {
  Layout x;
  copy_in_steps(layout, x, relaxer.budget());
  if (problem.objective == Objective::energy) problem.move_mean_to_origin(x);
  if (!(problem.value(x) < best.value)) return;
  const double factor = relaxer.balls().clearing_factor(x);
  if (!std::isfinite(factor)) return;
  scale(x, factor);
  x.back() = 0;
  const double value = problem.value(x);
  if (value < best.value) best = {std::move(x), value};
}

double decompress(const Problem& problem, Relaxer& relaxer, Layout& x, const Decompression& plan,
                  Candidate& best) {
  Layout earlier;
  for (double softness = plan.first_softness;; softness /= 10) {
    const double pressure = relaxer.pressure_for(softness, plan.value);
    // Long, nearly level valleys are followed to their end while the balls are still soft enough to
    // travel. Later the steps would be too short, and the forces too coarsely rounded.
    const bool thorough = plan.last_softness <= hard && softness < 2e-4 && softness > 2e-7;
    const double tolerance =
        thorough ? 1e-8 : std::max(softness > 1e-5 ? 1e-4 : 1e-5, 1e-14 / softness);
    const Relaxer::Outcome outcome =
        relaxer.relax(x, pressure, {tolerance, plan.most_steps, plan.give_up_above});
    if (outcome.bound > plan.give_up_above) return outcome.estimate;
    keep_if_better(problem, relaxer, x, best);
    if (plan.after_each_pressure) plan.after_each_pressure();
    if (softness <= plan.last_softness * 1.001) return outcome.estimate;

    // Once the contacts are settled the centres are linear in the pressure.
    Layout reached;
    copy_in_steps(x, reached, relaxer.budget());
    if (!earlier.empty() && softness < 1e-4) {
      for (std::size_t i = 0; i < x.size(); ++i) x[i] += (x[i] - earlier[i]) / 10;
    }
    earlier = std::move(reached);
  }
}

}  // namespace ballpack
