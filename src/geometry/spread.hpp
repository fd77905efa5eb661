#pragma once

#include "geometry/balls.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// An exactly valid packing of balls that overlap by rounding at most: the centres are scaled up by
// about the least factor that does it. Empty if a millionth is not enough.
std::optional<Packing> spread_past_rounding(const Balls& balls, Budget& budget, double gap = 0);

}  // namespace ballpack
