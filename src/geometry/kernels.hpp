#pragma once

#include <optional>

#include "geometry/ball_blocks.hpp"
#include "geometry/packing.hpp"
#include "geometry/rough_blocks.hpp"

// The loops over all balls, compiled for several instruction sets and chosen at run time.
namespace ballpack {

// Appends each ball whose surface is within `range` of `point`, and a few that rounding leaves in
// doubt. This is the distance kernel: one multiply-add per coordinate.
void scan_near_point(const BallBlocks& balls, View point, double range, BallList& found);

// The same for the points t · direction with t ≥ `from`, where `direction` is a unit vector.
void scan_near_ray(const BallBlocks& balls, View direction, double from, double range,
                   BallList& found);

// A ball at rest; or with `from`, one that moves outward from there along its centre, a unit
// vector.
struct RoughQuery {
  RoughBall ball;
  std::optional<float> from;
};

// Takes the numbers of some groups, of so many blocks each, and gives in their place the slots
// there whose balls the query meets.
void scan_rough(const RoughBlocks& balls, std::size_t blocks_per_group, const RoughQuery& query,
                BallList& list);

// The path x(θ) = start + radius · ((cos θ − 1) outward + sin θ tangent), with both vectors of unit
// length and orthogonal. Positions on it are named by τ = tan(θ / 2).
struct Arc {
  View start;
  View outward;
  View tangent;
  double radius;
};

// Where the arc first comes within `limit` of `center`: 0 if it starts inside and heads inward,
// infinity if it never does.
double arc_entry(const Arc& arc, View center, double limit);

// The ball that the arc enters first before τ = `end`, taking each ball to have the radius in
// `limits` (one per lane; NaN leaves the ball out).
std::optional<BallId> scan_arc(const BallBlocks& balls, View limits, const Arc& arc, double end);

}  // namespace ballpack
