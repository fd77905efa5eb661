#pragma once

#include "greedy/corner_filter.hpp"
#include "greedy/exact/balance.hpp"
#include "greedy/exact/free_arcs.hpp"
#include "greedy/step_problem.hpp"
#include "greedy/vector3.hpp"

namespace ballpack {

// The lowest point of the rim between two balls lies in one plane with their centres and the
// target. This is a normal of that plane, or where the rim is level, of one that depends on their
// axis alone.
Vector3 plane_of_lowest(const StepProblem& problem, BallId ball, BallId other);

// All the places where a new ball can rest against one placed ball, in up to three dimensions.
//
// The new centre lies on a sphere about that ball, and each neighbour forbids a cap of the sphere.
// The distance to the target is linear on the sphere, so its local minima are the lowest point of
// the sphere, the lowest points of the caps' rims, and the corners where rims meet.
//
// A place has the same bits whichever other neighbours are given, and they rule it out only if the
// settler would. So a place which fits exactly is never lost to rounding.
class SphereSurvey {
 public:
  using Position = Vector3;

  // Only the `most` largest caps count. The result lasts until the next call.
  const std::vector<Position>& minima(const StepProblem& problem, BallId ball,
                                      const BallList& neighbors, std::size_t most);

  // Those of them from which the new ball cannot fall away either. The best place is such a one.
  const std::vector<Position>& pockets(const StepProblem& problem, BallId ball,
                                       const BallList& neighbors);

 private:
  // Of the unit vectors u. Its rim is where u · axis = height.
  struct Cap {
    Vector3 axis;
    double inverse_distance;
    double height;
    double blocks_above;
    BallId ball;

    Support support() const { return {axis, inverse_distance}; }
  };

  void list(const StepProblem& problem, BallId ball, const BallList& neighbors, std::size_t most);
  void collect_caps(const StepProblem& problem, BallId ball, const BallList& neighbors);
  void list_rims(Budget& budget);
  bool is_covered(const Cap& cap);
  void try_ends(const Cap& cap);
  void try_lowest_of_rim(const StepProblem& problem, BallId ball, const Cap& cap);
  void try_all_corners(Budget& budget);
  void try_corners(const Cap& one, const Cap& other);
  void try_resting(const Vector3& direction, const Support& a, const Support& b, double side);
  void try_direction(const Vector3& direction);

  bool only_pockets_ = false;
  Position center_{};
  Vector3 target_{};  // from the centre
  double to_target_ = 0;
  Vector3 downhill_{};
  double reach_ = 0;
  std::vector<Cap> caps_;
  std::vector<const Cap*> rims_;  // the caps whose rims may be partly free
  CornerFilter filter_;
  FreeArcs free_;
  std::vector<Position> minima_;
};

}  // namespace ballpack
