#pragma once

#include <algorithm>

#include "geometry/neighbor_index.hpp"
#include "greedy/outlook.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// The paper's step model: minimise ‖x − target‖ subject to ‖x − cᵢ‖ ≥ rᵢ + radius.
//
// The target is the origin, or a hair's breadth off it when a ball is centred there: all places on
// that ball are equally near, and the offset draws new balls together into contact.
struct StepProblem {
  const Packing& packing;
  const NeighborIndex& index;
  Budget& budget;
  double radius;
  View target;
  Outlook outlook;

  double contact(BallId ball) const { return packing.radius(ball) + radius; }

  // Solvers aim this far clear of contact and accept less. Rounding then cannot cause an overlap,
  // and the pockets of a lattice, which fit with no room to spare, stay open.
  double slack(BallId ball) const {
    return std::max(0x1p-31 * std::min(packing.radius(ball), radius),
                    0x1p-45 * (packing.center_norm(ball) + contact(ball)));
  }

  double aim(BallId ball) const { return contact(ball) + slack(ball); }

  // The balls that the new one could touch within `range` of `x`, and perhaps a few more.
  void find_near(View x, double range, BallList& found) const {
    index.find_near(x, radius + range, found);
  }
};

// Whether the ball touches the central one, or is that one.
inline bool is_on_central(const Packing& packing, BallId central, std::size_t ball) {
  return packing.center_norm(ball) <=
         (packing.radius(central) + packing.radius(ball)) * (1 + touch_tolerance);
}

// A position that overlaps no ball, exactly.
struct Place {
  Point center;
  double nearest = infinity;  // as Packing::append takes it
};

}  // namespace ballpack
