#pragma once

#include "objectives/balls/goal.hpp"
#include "objectives/balls/pair_list.hpp"
#include "objectives/balls/soft_walls.hpp"
#include "optimize/soft_problem.hpp"

namespace ballpack {

// Soft balls in a soft container, or drawn to the origin by their energy.
//
// Near pairs are listed at two levels. A wide list lasts through large moves. A narrow one, sifted
// from it, has a skin that follows how fast the balls move, and near an optimum holds little more
// than the contacts.
class SoftBalls final : public SoftProblem {
 public:
  // With several parts, the balls must lie in spatial order.
  SoftBalls(const BallProblem& problem, Budget& budget, const Parts& parts = {});

  double value(const Layout& x) const override { return problem_.value(x); }
  void enclose(Layout& x) const override;
  Terms evaluate(const Layout& x, double pressure, Layout& gradient) override;
  double pressure_for(double softness, double value) const override;
  double long_step() const override;
  void keep_if_better(const Layout& layout, BestSoFar& best) override;

  // Moves the balls along an open axis until the pairs are clear. If they may first `sink` by some
  // length, a pair that just spans the other axes counts as clear, which only an exact check can
  // confirm.
  void stack(Layout& x, double sink);

  // Each ball's share of E.
  std::vector<double> strains(const Layout& x);

 private:
  // How deep the worst two balls overlap.
  double deepest_overlap(const Layout& x);

  // Where centres cannot be spread: lets slightly larger balls find their places, so that the real
  // ones are clear. False if that did not work.
  bool clear_by_swelling(Layout& x, double depth) const;

  double rounding_of(const Layout& x) const;

  // The same by moving the balls along one open axis. It is quick, but costs more room.
  bool clear_by_stacking(Layout& x);

  // The least factor by which the centres must spread so that no two overlap; at least 1.
  double clearing_factor(const Layout& x);

  void sift(const Layout& x, double farthest_move);
  double press_pairs(const Layout& x, Layout& gradient);

  template <class Visit>
  void for_each_near_pair(const Layout& x, Visit visit);

  const BallProblem& problem_;
  Parts parts_;
  SoftWalls walls_;
  double wall_scale_;  // so that the container is about as stiff as one ball
  double wide_skin_;
  PairBatches wide_;
  Layout wide_anchors_;
  double narrow_skin_ = 0;
  PairBatches narrow_room_;
  std::vector<std::span<const Pair>> narrow_;
  Layout narrow_anchors_;
  std::size_t narrow_age_ = 0;  // in evaluations
};

template <class Visit>
void SoftBalls::for_each_near_pair(const Layout& x, Visit visit) {
  Layout gradient;
  evaluate(x, 0, gradient);  // This brings the lists up to date.
  for (const std::span<const Pair> batch : narrow_) {
    spend(batch.size() * problem_.stride);
    for (const Pair& pair : batch) {
      visit(pair,
            distance({&x[pair.first], problem_.dimension}, {&x[pair.second], problem_.dimension}));
    }
  }
}

}  // namespace ballpack
