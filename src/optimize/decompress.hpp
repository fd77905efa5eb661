#pragma once

#include <functional>

#include "optimize/relaxer.hpp"

namespace ballpack {

struct Decompression {
  double value;  // roughly, to scale the pressure
  double first_softness;
  double last_softness;
  std::size_t most_steps;           // at each pressure
  double give_up_above = infinity;  // an objective that is of no interest
  std::function<void()> after_each_pressure = {};
};

// At this softness the overlaps cost about 1e-11 of the radius.
inline constexpr double hard = 1e-11;

// Lowers the pressure in tenfold steps, and returns the objective that this tends to. `best` is
// kept up to date on the way, so a stop loses little.
double decompress(Relaxer& relaxer, Layout& x, const Decompression& plan, BestSoFar& best);

}  // namespace ballpack
