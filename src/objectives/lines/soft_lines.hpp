#pragma once

#include "objectives/lines/line_kernels.hpp"
#include "objectives/lines/line_space.hpp"
#include "optimize/soft_problem.hpp"

namespace ballpack {

// Soft lines. Two overlap by as much as |⟨x, y⟩| passes a level, which is the objective. For each
// layout, the level is the one that bears the pressure.
//
// The vectors have the length at which unit balls on them would touch, and overlaps are scaled to
// match, so that lengths are in radii as for balls.
class SoftLines final : public SoftProblem {
 public:
  // The coherence will be about `scale`. The space has three real dimensions or more.
  SoftLines(const LineSpace& space, double scale, Budget& budget);

  double value(const Layout& /*x*/) const override { return scale_; }
  void enclose(Layout& x) const override { space_.project(x, touching_radius(scale_)); }
  Terms evaluate(const Layout& x, double pressure, Layout& gradient) override;
  double pressure_for(double softness, double value) const override;
  double long_step() const override { return std::sqrt(static_cast<double>(space_.count)); }
  void keep_if_better(const Layout& x, BestSoFar& best) override;

  // Each line's share of E, as last evaluated.
  std::vector<double> strains() const;

 private:
  UnitLines lines();

  // Sets the unit vectors, and gives the farthest that one has turned since the list was made.
  double place(const Layout& x);

  // Brings the list, the products and the level up to date.
  void settle(const Layout& x);
  void list_pairs(double angle);
  void find_level();

  template <class Work>
  void in_batches(Work work);

  LineSpace space_;
  double scale_;
  double stiffness_;   // radii for each unit of the cosine
  double burden_ = 0;  // the sum of the cosines' excess that bears the pressure
  double level_;
  std::vector<double> per_norm_;
  std::vector<double> units_;
  std::vector<double> turned_;
  std::vector<double> anchors_;  // the unit vectors when the list was made
  std::vector<LinePair> pairs_;
  std::vector<double> real_;
  std::vector<double> imaginary_;
  std::vector<double> sizes_;
  double listed_angle_ = 0;
  std::size_t age_ = 0;  // of the list, in evaluations
  LineScan scan_;
};

}  // namespace ballpack
