#pragma once

#include "greedy/corner_filter.hpp"
#include "greedy/walled/sphere_cuts.hpp"

namespace ballpack {

// In up to three dimensions: the corners of the free space on one ball's sphere of contact, in
// which a new ball may rest. Each lies on d − 1 of the planes that cut the sphere. One on a rough
// plane needs a descent.
class CornerSurvey {
 public:
  struct Corner {
    Vector3 position;
    bool rough;
  };

  // Those that only earlier balls help to form, so that each corner has one owner, and the same
  // bits whenever it is listed. Corners that some neighbour plainly blocks are left out.
  const std::vector<Corner>& list(const WallProblem& problem, BallId ball,
                                  const BallList& neighbors);

 private:
  using Gauge = SphereCuts::Gauge;
  using Plane = SphereCuts::Plane;

  void cut_with_each();
  void cut_with_all_pairs(Budget& budget);
  void cut_with_two(const Plane& a, const Plane& b);
  void add_nearest_to_center(const Plane& ridge, const Walls& walls);
  bool is_outranked(const Plane& plane, const Vector3& v) const;
  const Gauge* leader_at(const Vector3& v) const;
  bool is_at_rest(const Vector3& v, const Plane& a, const Plane& b) const;
  void emit(const Vector3& v, bool rough);

  SphereCuts cuts_;
  CornerFilter filter_;
  std::vector<std::array<double, 2>> candidates_;
  std::vector<Corner> corners_;
};

}  // namespace ballpack
