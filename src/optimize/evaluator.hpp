#pragma once

#include "optimize/problem.hpp"

namespace ballpack {

// Soft balls as the relaxer sees them: E + p · F, where E = Σ overlap², p is a pressure and F is
// the objective. Lengths are in radii.
class Evaluator {
 public:
  struct Terms {
    double energy;
    double objective;
  };

  virtual ~Evaluator() = default;

  // F for these centres, overlaps aside.
  virtual double value(const Layout& x) const = 0;

  // Gives a new layout its container's variable.
  virtual void enclose(Layout& x) const = 0;

  // Polls the budget now and then. A stop may leave this object useless.
  virtual Terms evaluate(const Layout& x, double pressure, Layout& gradient) = 0;

  // The pressure at which overlaps are about this fraction of a radius, for an objective of about
  // this value.
  virtual double pressure_for(double softness, double value) const = 0;

  // The length of a step that moves every ball by about its radius.
  virtual double long_step() const = 0;

  // Spreads the centres clear, and keeps the result if it is better than `best`.
  virtual void keep_if_better(const Layout& x, BestSoFar& best) = 0;
};

}  // namespace ballpack
