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

// With δ = centre − start and ρ the arc's radius, ‖x(τ) − centre‖² − limit² has the sign of
//   gap − closing · τ + (gap + bend) · τ²,
// where gap = (‖δ‖² − limit²) / 4ρ, closing = δ · tangent and bend = δ · outward + ρ.
[[gnu::always_inline]] inline double first_root(double gap, double closing, double bend) {
  gap = std::max(gap, 0.0);
  const double discriminant = square(closing) - 4 * gap * (gap + bend);
  if (discriminant < 0) return infinity;
  if (closing > 0) return 2 * gap / (closing + std::sqrt(discriminant));
  if (gap + bend >= 0) return infinity;
  return (closing - std::sqrt(discriminant)) / (2 * (gap + bend));
}

// Where the arc first comes within `limit` of the point at `offset` from its start: 0 if it starts
// inside and heads inward, infinity if it never does.
[[gnu::always_inline]] inline double arc_entry(const Arc& arc, View offset, double limit) {
  return first_root((dot(offset, offset) - square(limit)) * (0.25 / arc.radius),
                    dot(offset, arc.tangent), dot(offset, arc.outward) + arc.radius);
}

// The ball that the arc enters first before τ = `end`, taking each ball to have the radius in
// `limits` (one per lane; NaN leaves the ball out). If there is none, a number past the last.
std::size_t scan_arc(const BallBlocks& balls, View limits, const Arc& arc, double end);

}  // namespace ballpack
