#pragma once

#include "geometry/packing.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

enum class Objective { radius, energy };

// All centres, `stride` numbers apiece, with the container's variable at the end. Padding is zero.
using Layout = std::vector<double>;

// The paper's full model, in units of the largest radius: move all balls so as to minimise the
// container's radius, or the mean of ‖xᵢ‖².
struct Problem {
  Problem(const Packing& packing, Objective goal);

  std::size_t count() const { return radii.size(); }
  bool equal_radii() const { return mean_radius == 1; }

  // The length of a layout: a multiple of 32, for the kernels.
  std::size_t variables() const { return (count() * stride + 32) / 32 * 32; }

  View center(const Layout& x, std::size_t ball) const { return {&x[ball * stride], dimension}; }
  Span center(Layout& x, std::size_t ball) const { return {&x[ball * stride], dimension}; }
  Layout layout_of(const Packing& packing, Budget& budget) const;

  // Brings far-off balls near, a way that no descent in small steps would cover.
  void draw_in(Layout& x) const;

  // The objective of a layout, overlaps aside.
  double value(const Layout& x) const;
  double container_radius(const Layout& x) const;
  void move_mean_to_origin(Layout& x) const;

  Objective objective;
  std::size_t dimension;
  std::size_t stride;  // the dimension, rounded up to whole vectors
  double unit;
  std::vector<double> radii;
  double mean_radius = 0;
  double roomy_radius;  // a container in which the balls fit with ease
};

}  // namespace ballpack
