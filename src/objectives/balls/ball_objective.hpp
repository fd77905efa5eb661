#pragma once

#include "objectives/balls/first_layouts.hpp"
#include "optimize/refine.hpp"

namespace ballpack {

// The objectives radius and energy.
class BallObjective final : public Objective {
 public:
  BallObjective(const Packing& packing, Goal goal, FullSolver solver);

  const Problem& problem() const override { return problem_; }
  double value_of(const Packing& packing, Budget& budget) const override;
  double unit() const override;
  double proven_least(const Packing& packing) const override;
  void prepare(Incumbent& incumbent, Budget& budget) override;
  void refine(Incumbent& incumbent, Workers& workers, Budget& budget) override;
  std::size_t lead(const Lead& lead) override;
  std::size_t kinds_of_start() const override { return starts_.size(); }
  RoundPlan plan(std::size_t round) const override;
  void run(Episode& episode, Random random, Budget& budget) const override;

 private:
  void try_constructions(const Lead& lead) const;

  BallProblem problem_;
  FullSolver solver_;
  LatticeCuts cuts_;
  std::vector<BallStart> starts_;
};

}  // namespace ballpack
