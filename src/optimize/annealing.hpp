#pragma once

#include "optimize/evaluator.hpp"

namespace ballpack {

// Temperatures fall geometrically from the first to the last.
struct Cooling {
  double pressure;
  double first_temperature;
  double last_temperature;
  std::size_t steps;
};

// About the temperature at which soft balls freeze, as found by trial.
inline double freezing_point(double softness, std::size_t dimension) {
  return 4 * softness / (6 + 2.5 * static_cast<double>(dimension));
}

// Molecular dynamics of the soft balls. Many balls find their layers and shells far sooner by
// cooling slowly than by hops, each of which improves one spot at best.
void anneal(Evaluator& balls, const Problem& problem, const Cooling& cooling, Random& random,
            Layout& x);

}  // namespace ballpack
