#pragma once

#include "greedy/exact/free_arcs.hpp"
#include "greedy/step_problem.hpp"
#include "greedy/vector3.hpp"

namespace ballpack {

// All the places where a new ball can rest against one placed ball, in up to three dimensions.
//
// The new centre lies on a sphere about that ball, and each neighbour forbids a cap of the sphere.
// The distance to the target is linear on the sphere, so its local minima are the lowest point of
// the sphere, the lowest points of the caps' rims, and the corners where rims meet. Caps are taken
// a few slacks too small, so that a place which fits exactly is never lost to rounding.
class SphereSurvey {
 public:
  using Position = Vector3;

  // Only the `most` largest caps count. The result lasts until the next call.
  const std::vector<Position>& minima(const StepProblem& problem, BallId ball,
                                      const BallList& neighbors, std::size_t most);

 private:
  // Forbids the unit vectors u with u · axis > height.
  struct Cap {
    Position axis;
    double height;
    double rim_height;  // at the full distance aimed for
    BallId ball;
  };

  // Unit vectors middle + x · first + y · second, for (x, y) on the unit circle.
  struct Circle {
    Position middle;
    Position first;
    Position second;
  };

  void collect_caps(const StepProblem& problem, BallId ball, const BallList& neighbors);
  void try_direction(const Position& direction);
  void survey_circle(const Circle& circle, int rim);
  Circle rim_of(const Cap& cap) const;
  void emit(const Position& direction);

  Position center_{};
  Position downhill_{};
  double reach_ = 0;
  std::vector<Cap> caps_;
  FreeArcs free_;
  std::vector<Position> minima_;
};

}  // namespace ballpack
