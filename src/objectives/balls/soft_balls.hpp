#pragma once

#include "objectives/balls/pair_list.hpp"

namespace ballpack {

// Evaluates E + p · F, where E = Σ overlap², p is a pressure and F is the objective.
//
// Near pairs are listed at two levels. A wide list lasts through large moves. A narrow one, sifted
// from it, has a skin that follows how fast the balls move, and near an optimum holds little more
// than the contacts.
class SoftBalls {
 public:
  struct Terms {
    double energy;
    double objective;
  };

  SoftBalls(const Problem& problem, Budget& budget);

  // Gives a new layout its container's variable.
  void enclose(Layout& x) const;

  // Polls the budget now and then. A stop may leave the lists unfinished, and this object useless.
  Terms evaluate(const Layout& x, double pressure, Layout& gradient);

  // Each ball's share of E.
  std::vector<double> strains(const Layout& x);

  // The least factor by which the centres must spread so that no two overlap; at least 1.
  double clearing_factor(const Layout& x);

 private:
  void sift(const Layout& x, double farthest_move, Layout& scratch);
  void spend(std::size_t work);

  template <class Visit>
  void for_each_near_pair(const Layout& x, Visit visit);

  const Problem& problem_;
  Budget& budget_;
  double wall_scale_;  // so that the container is about as stiff as one ball
  double wide_skin_;
  PairBatches wide_;
  Layout wide_anchors_;
  double narrow_skin_ = 0;
  PairBatches narrow_room_;
  std::vector<std::span<const Pair>> narrow_;
  Layout narrow_anchors_;
  std::size_t narrow_age_ = 0;  // in evaluations
  std::size_t work_since_poll_ = 0;
  Layout unused_gradient_;
};

}  // namespace ballpack
