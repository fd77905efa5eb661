#pragma once

#include "construct/code.hpp"
#include "objectives/sphere/sphere_kernels.hpp"
#include "optimize/evaluator.hpp"

namespace ballpack {

// Soft balls on a sphere, as whole orbits of a group. Only one point of each orbit is free, and
// only its overlaps are summed, so the symmetry divides the work.
//
// A layout holds each orbit's coordinates in `dimension` numbers, and ends with the sphere's
// radius. Both are scaled to be about as stiff as one ball.
class SoftOrbits final : public Evaluator {
 public:
  SoftOrbits(const Problem& problem, double radius, Budget& budget);

  void set_orbits(const std::vector<const OrbitType*>& orbits);

  // Conversions from and to one direction per orbit, in its own coordinates.
  Layout layout_of(const std::vector<Point>& directions) const;
  std::vector<Point> directions_of(const Layout& x) const;

  Code code_of(const Layout& x);

  // Multiplications so far.
  double work() const { return work_; }

  double value(const Layout& x) const override { return 1 + std::abs(x.back()) * radius_scale_; }
  void enclose(Layout& /*x*/) const override {}
  Terms evaluate(const Layout& x, double pressure, Layout& gradient) override;
  double pressure_for(double softness, double value) const override;
  double long_step() const override { return std::sqrt(static_cast<double>(count_)) / 2; }

  // Orbits are only screened. Whole codes are kept.
  void keep_if_better(const Layout& /*x*/, Record& /*best*/) override {}

 private:
  CodeRows expand(const Layout& x);

  const Problem& problem_;
  double radius_;  // about
  double radius_scale_;
  Budget& budget_;
  std::vector<const OrbitType*> orbits_;
  std::size_t count_ = 0;
  std::vector<double> rows_;
  std::vector<double> scratch_;
  Point force_;
  double work_ = 0;
  double work_at_poll_ = 0;
};

}  // namespace ballpack
