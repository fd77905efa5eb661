#pragma once

#include "geometry/kernels.hpp"
#include "greedy/step_problem.hpp"

namespace ballpack {

// The balls that a rolling ball can meet within a trust radius of where they were gathered.
class WorkingSet {
 public:
  // Begins a new descent.
  void reset(const StepProblem& problem);

  // How far the ball may move from `x`; gathers afresh when little room is left.
  double room(const StepProblem& problem, View x, const BallList& contacts);

  // The first ball that the arc comes too near before τ = `end`, contacts aside.
  std::optional<BallId> first_hit(const Arc& arc, double end) const;

  void set_touching(const StepProblem& problem, BallId ball, bool touching);

 private:
  void gather(const StepProblem& problem, View x, const BallList& contacts);
  void take_all(const StepProblem& problem);
  void take_near(const StepProblem& problem, View x);

  const BallBlocks* blocks_ = nullptr;  // null until the first gather
  BallBlocks copies_;
  BallList members_;
  std::vector<double> limits_;
  Point anchor_;
  double trust_ = 0;  // infinite if all balls are members

  // One instance serves one call, in which the packing only grows.
  std::vector<double> limits_of_all_;
  double radius_of_all_ = 0;
};

}  // namespace ballpack
