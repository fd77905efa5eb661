#pragma once

#include "geometry/container.hpp"
#include "greedy/walled/near_cache.hpp"

namespace ballpack {

// The step model between walls: minimise the size that the new ball needs, subject to
// ‖x − cᵢ‖ ≥ rᵢ + radius and to the fixed walls. Ties go to the place nearest the centre.
struct WallProblem {
  const Packing& packing;
  const NeighborIndex& index;
  NearCache& cache;
  Budget& budget;
  const Walls& walls;
  double radius;
  double inset;         // how far the ball keeps from the walls; it may be negative
  double tie_weight;    // of the distance from the centre, beside the size
  std::size_t visible;  // the balls from this one on are left out
  BallRange buried{};   // are known to touch no free place

  std::size_t dimension() const { return walls.dimension(); }
  double reach() const { return radius + inset; }
  double contact(BallId ball) const { return packing.radius(ball) + radius; }

  // As in StepProblem.
  double slack(BallId ball) const {
    return std::max(0x1p-31 * std::min(packing.radius(ball), radius),
                    0x1p-45 * (packing.center_norm(ball) + contact(ball)));
  }
  double aim(BallId ball) const { return contact(ball) + slack(ball); }

  double cost(View x) const {
    return walls.need(x, reach()) + tie_weight * distance(x, walls.center);
  }

  // The balls that the new one could touch within `range` of `x`, in the order of their numbers.
  void find_near(View x, double range, BallList& found) const {
    cache.find_near(index, x, radius + range, found);
    std::erase_if(found, [&](BallId ball) {
      return ball >= visible ||
             squared_distance(x, packing.center(ball)) > square(aim(ball) + range);
    });
    std::sort(found.begin(), found.end());
  }
};

// Moves a free position to a local minimum. It may end a little inside a ball or a wall.
using WallSolver = void (*)(const WallProblem&, Span x);

}  // namespace ballpack
