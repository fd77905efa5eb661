#pragma once

#include <tuple>

#include "greedy/exact/sphere_survey.hpp"

namespace ballpack {

// A local minimum of the step model. It belongs to the most junior ball that it touches, in whose
// frame it can be computed accurately.
struct Pocket {
  double reach;  // ‖x − target‖ + radius
  SphereSurvey::Position position;
  bool operator>(const Pocket& other) const {
    return std::tie(reach, position) > std::tie(other.reach, other.position);
  }
};

// Of two balls, the smaller one is the junior, or else the later.
inline bool is_junior(const Packing& packing, BallId ball, BallId other) {
  return packing.radius(ball) == packing.radius(other)
             ? ball > other
             : packing.radius(ball) < packing.radius(other);
}

View coordinates(const StepProblem& problem, const SphereSurvey::Position& position);
double reach_at(const StepProblem& problem, const SphereSurvey::Position& position);

// A placed ball, with the distance within which the settler would refuse a position.
class Blocker {
 public:
  Blocker(const StepProblem& problem, BallId ball);

  bool blocks(const SphereSurvey::Position& position) const {
    return squared_distance(position, center_) < squared_limit_;
  }

 private:
  Vector3 center_;
  double squared_limit_;
};

// The balls that a new one could touch along with this one.
void find_neighbors(const StepProblem& problem, BallId ball, BallList& neighbors);

// Lists the pockets that one ball owns.
class OwnerSurvey {
 public:
  // First this, and then `list_pockets`.
  void find_neighbors_of(const StepProblem& problem, BallId ball);

  // Into an empty list, best last.
  void list_pockets(const StepProblem& problem, BallId ball, std::vector<Pocket>& pockets);

  BallList seniors;
  BallList juniors;

 private:
  SphereSurvey sphere_;
  std::vector<SphereSurvey::Position> free_;
};

}  // namespace ballpack
