#include "geometry/spread.hpp"

#include <algorithm>

#include "geometry/adopt.hpp"
#include "runtime/stepwise.hpp"

namespace ballpack {

std::optional<Packing> spread_past_rounding(const Balls& balls, Budget& budget, double gap) {
  std::vector<double> centers;
  for (double excess = 0; excess < 1e-6;) {
    copy_in_steps(balls.centers, centers, budget);
    scale(centers, 1 + excess);
    auto adopted = adopt_all({balls.dimension, centers, balls.radii}, budget, gap);
    if (auto* packing = std::get_if<Packing>(&adopted)) return std::move(*packing);
    // Scaling rounds each coordinate anew, by an amount that grows with the coordinate.
    const BallPair& clash = std::get<BallPair>(adopted);
    excess = std::max(4 * excess, 0x1p-51 * (1 + norm(balls.center(clash.later)) / clash.contact));
  }
  return std::nullopt;
}

}  // namespace ballpack
