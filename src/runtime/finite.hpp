#pragma once

#include <cmath>
#include <limits>

// In a static build the linker may take std::isfinite and its kin from a host that was compiled
// with fast math, where they are constants.
namespace ballpack {

inline bool is_finite(double value) {
  return std::abs(value) <= std::numeric_limits<double>::max();
}

inline bool is_nan(double value) {
  return !(std::abs(value) >= 0);
}

}  // namespace ballpack
