#include "optimize/relaxer.hpp"

#include <algorithm>

#include "runtime/stepwise.hpp"

namespace ballpack {

Relaxer::Outcome Relaxer::relax(Layout& x, double pressure, const Effort& effort) {
  balls_.enclose(x);
  grow_in_steps(trial_, x.size(), budget_);
  trial_.resize(x.size());  // The last layout may have been longer.
  Evaluator::Terms now = balls_.evaluate(x, pressure, gradient_);
  hessian_.restart(gradient_, budget_);
  const auto bound = [&] { return now.objective + now.energy / pressure; };
  double earlier_bound = infinity;
  // Without curvature to go by, a step could throw a ball across the container.
  const double longest = balls_.long_step();

  for (std::size_t count = 0; count < effort.most_steps; ++count) {
    if (hessian_.squared_gradient() <= square(effort.tolerance) * 4 * now.energy) break;
    if (count % 16 == 0) {
      // Too high, even with eight more stretches of progress like the last.
      if (bound() - 8 * (earlier_bound - bound()) > effort.give_up_above) break;
      earlier_bound = bound();
    }

    const auto [slope, length] = hessian_.solve();
    double share = std::min(1.0, (longest + now.objective / 8) / length);
    // The gradient can still lead the way where rounding hides the gain.
    const double noise =
        0x1p-50 * (pressure * now.objective + (now.objective + 2) * std::sqrt(now.energy));
    bool descended = false;
    for (int attempt = 0; attempt < 30 && slope > 0 && slope < infinity && share > 0; ++attempt) {
      hessian_.move(x, share, trial_);
      const Evaluator::Terms next = balls_.evaluate(trial_, pressure, trial_gradient_);
      const double rise = next.energy - now.energy + pressure * (next.objective - now.objective);
      descended = rise <= noise - 1e-4 * share * slope;
      if (descended) {
        now = next;
        break;
      }
      // The lowest point of the parabola through what is known.
      share *= std::clamp(share * slope / (2 * (rise + share * slope)), 0.1, 0.6);
    }
    if (descended) {
      x.swap(trial_);
      gradient_.swap(trial_gradient_);
      hessian_.learn(share, gradient_);
    } else if (hessian_.empty()) {
      break;
    } else {
      hessian_.restart(gradient_, budget_);
    }
  }
  return {bound(), now.objective + 2 * now.energy / pressure};
}

}  // namespace ballpack
