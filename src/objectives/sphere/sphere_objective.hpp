#pragma once

#include "objectives/sphere/code_starts.hpp"
#include "objectives/sphere/dense_descent.hpp"
#include "optimize/refine.hpp"

namespace ballpack {

// The objective angle: equal balls with their centres on one sphere, which is as small as can be.
class SphereObjective final : public Objective {
 public:
  SphereObjective(const Packing& packing, FullSolver solver);

  const Problem& problem() const override { return problem_; }
  double value_of(const Packing& packing, Budget& budget) const override;
  double unit() const override { return problem_.unit; }
  double proven_least(const Packing& packing) const override;
  void prepare(Incumbent& incumbent, Budget& budget) override;
  void refine(Incumbent& incumbent, Workers& workers, Budget& budget) override;
  std::size_t lead(const Lead& lead) override;
  std::size_t kinds_of_start() const override { return starts_.size(); }
  RoundPlan plan(std::size_t round) const override;
  void run(Episode& episode, Random random, Budget& budget) const override;

  // So large that one dense descent on all threads does better than episodes.
  bool large() const;

  // The packing's directions after a dense descent that stays near them.
  Candidate descended(const Packing& packing, Workers& workers, Budget& budget) const;

 private:
  Candidate projected(const Packing& packing, Budget& budget) const;
  void offer(Layout directions, const Lead& lead);
  void offer_constructions(const Lead& lead);
  void offer_derived(const Lead& lead);
  std::size_t descend_densely(const Lead& lead);

  SphereProblem problem_;
  FullSolver solver_;
  std::vector<CodeStart> starts_;
  DerivedCodes known_;
  mutable OrbitArchive archive_;
  std::size_t explorations_ = 0;
  std::optional<DenseDescent> descent_;
  double best_cosine_ = 1;  // of what the leads have offered
};

}  // namespace ballpack
