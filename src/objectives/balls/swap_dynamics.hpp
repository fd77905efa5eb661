#pragma once

#include "objectives/balls/goal.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

struct SwapCooling {
  double pressure;  // as the relaxer takes it
  double value;     // about that of the objective
  Range squeeze;  // the pressure over that of an ideal gas at the same temperature: first and last
  std::size_t steps;
};

// Molecular dynamics of soft balls in which balls of similar size trade places by Metropolis's
// rule. That keeps a mixture fluid at densities where it would otherwise have jammed (Ninarello,
// Berthier and Coslovich, 2017).
void cool_with_swaps(const BallProblem& problem, const SwapCooling& cooling, Random& random,
                     Layout& x, Budget& budget);

}  // namespace ballpack
