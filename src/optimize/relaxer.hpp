#pragma once

#include "optimize/evaluator.hpp"
#include "optimize/lbfgs.hpp"

namespace ballpack {

// Takes soft balls under pressure to a minimum of E + p · F.
//
// Overlaps shrink in proportion to p, and F tends to that of a locally optimal packing. At a
// minimum, F + E / p is a lower bound on that limit, and F + 2E / p extrapolates to it.
class Relaxer {
 public:
  struct Effort {
    double tolerance;  // the net force left, as a fraction of the contact forces
    std::size_t most_steps;
    double give_up_above = infinity;  // a bound that is of no use unless it can get below this
  };

  struct Outcome {
    double bound;
    double estimate;
  };

  Relaxer(Evaluator& balls, Budget& budget, const Parts& parts = {})
      : balls_(balls), budget_(budget), hessian_(parts) {}

  Evaluator& balls() { return balls_; }
  Budget& budget() { return budget_; }

  double pressure_for(double softness, double value) const {
    return balls_.pressure_for(softness, value);
  }

  // After a stop, `x` is the best point so far.
  Outcome relax(Layout& x, double pressure, const Effort& effort);

 private:
  Evaluator& balls_;
  Budget& budget_;
  Lbfgs hessian_;
  Layout gradient_;
  Layout trial_;
  Layout trial_gradient_;
};

}  // namespace ballpack
