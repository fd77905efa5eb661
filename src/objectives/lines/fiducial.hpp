#pragma once

#include <optional>

#include "construct/frame.hpp"
#include "optimize/evaluator.hpp"

// The d² equiangular complex lines are the orbit of one vector under the Weyl–Heisenberg group, in
// every dimension tried (Renes, Blume-Kohout, Scott and Caves, 2004; Scott and Grassl, 2010).
namespace ballpack {

// The energy is Σ (|⟨ψ, Dψ⟩|² − 1 / (d + 1))² over the displacements D, and (‖ψ‖⁴ − 1)². There is
// no objective.
class SoftFiducial final : public Evaluator {
 public:
  SoftFiducial(std::size_t dimension, Budget& budget);

  double value(const Layout& /*x*/) const override { return 0; }
  void enclose(Layout& /*x*/) const override {}
  Terms evaluate(const Layout& x, double pressure, Layout& gradient) override;
  double pressure_for(double /*softness*/, double /*value*/) const override { return 1; }
  double long_step() const override { return 0.5; }
  void keep_if_better(const Layout& /*x*/, BestSoFar& /*best*/) override {}

 private:
  std::size_t dimension_;
  Budget& budget_;
  std::vector<double> cosines_;  // the Fourier matrix
  std::vector<double> sines_;
};

// One descent from a random vector with Zauner's symmetry.
std::optional<Frame> try_equiangular_orbit(std::size_t dimension, Random random, Budget& budget);

}  // namespace ballpack
