#pragma once

#include <memory>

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
  struct Orbit {
    std::shared_ptr<const OrbitType> type;
    Point direction;  // a unit vector in the type's own coordinates
  };

  // It holds up to `most_points`, on a sphere of about this radius.
  SoftOrbits(const Problem& problem, std::size_t most_points, double radius, Budget& budget);

  void clear();
  void add(Orbit orbit);
  std::size_t count() const { return count_; }
  std::size_t orbit_count() const { return orbits_.size(); }

  // Σ overlap² of one point of a further orbit, on a sphere of this radius.
  double strain_of(const Orbit& orbit, double radius);

  // Conversions between the orbits that it holds and layouts.
  Layout layout() const;
  std::vector<Orbit> orbits_at(const Layout& x) const;
  Code code_at(const Layout& x);

  // Multiplications so far.
  double work() const { return work_; }

  double value(const Layout& x) const override { return 1 + std::abs(x.back()) * radius_scale_; }
  void enclose(Layout& /*x*/) const override {}
  Terms evaluate(const Layout& x, double pressure, Layout& gradient) override;
  double pressure_for(double softness, double value) const override;
  double long_step() const override { return std::sqrt(static_cast<double>(count_)) / 2; }

  // Orbits are only screened. Whole codes are kept.
  void keep_if_better(const Layout& /*x*/, BestSoFar& /*best*/) override {}

 private:
  CodeRows rows(std::size_t count) {
    return {rows_.data(), problem_.dimension, scratch_.size(), count};
  }
  void expand(const Layout& x);
  void spend(std::size_t multiplications);

  const Problem& problem_;
  double radius_;  // about
  double radius_scale_;
  Budget& budget_;
  std::vector<Orbit> orbits_;
  std::size_t count_ = 0;
  std::vector<double> rows_;
  std::vector<double> scratch_;
  Point force_;
  double work_ = 0;
  Pacer pacer_{1000000};
};

}  // namespace ballpack
