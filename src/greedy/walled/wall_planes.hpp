#pragma once

#include "geometry/kernels.hpp"
#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// Flat walls, as a rolling ball sees them. One moving wall leads: it needs the largest size, which
// is therefore linear in the position. Each other wall bounds the region where that holds by a
// plane, which is the wall itself if it is fixed, and else the ridge where both need the same.
class WallPlanes {
 public:
  void reset(const WallProblem& problem, View x);

  // That wall must be moving, and its plane touched.
  void hand_lead_to(std::size_t face);

  // Of another wall, over that of the leader.
  double relative_rate(std::size_t face) const;

  // Sets `out` to the leader's normal, scaled to this length.
  void leading_normal(double length, Span out) const;

  // The same for a plane, where a fixed wall's would have this length.
  void normal(std::size_t face, double length, Span out) const;

  void set_touching(std::size_t face, bool touching) { left_out_[face] = touching ? 1 : 0; }

  // The first plane that the arc meets before τ = `end`, which is lowered to there.
  std::optional<std::size_t> first_hit(const Arc& arc, double& end) const;

 private:
  const Walls* walls_ = nullptr;
  std::span<const Face> faces_;
  double reach_ = 0;
  std::size_t leader_ = 0;
  std::vector<std::uint8_t> left_out_;  // the leader, and the planes that are touched
};

}  // namespace ballpack
