#pragma once

#include <functional>

#include "geometry/packing.hpp"
#include "runtime/budget.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// All centres, `stride` numbers apiece, with the container's variable at the end. Padding is zero.
using Layout = std::vector<double>;

// With room for the container's variable, and a multiple of 32 for the kernels.
inline std::size_t layout_length(std::size_t coordinates) {
  return (coordinates + 32) / 32 * 32;
}

// Centres that do not overlap, up to rounding, and their objective.
struct Candidate {
  Layout x;
  double value = infinity;
};

// The best candidate so far, or at first only a value to beat.
struct BestSoFar : Candidate {
  explicit BestSoFar(double to_beat = infinity, std::function<void(const Candidate&)> hear = {})
      : Candidate{{}, to_beat}, on_better(std::move(hear)) {}

  void keep_if_better(Candidate candidate) {
    if (!(candidate.value < value)) return;
    static_cast<Candidate&>(*this) = std::move(candidate);
    if (on_better) on_better(*this);
  }

  std::function<void(const Candidate&)> on_better;
};

// The balls that are to move, in units of the largest radius, and how a layout holds their centres.
struct Problem {
  explicit Problem(const Packing& packing);

  std::size_t count() const { return radii.size(); }
  bool equal_radii() const { return mean_radius == 1; }

  std::size_t variables() const { return layout_length(count() * stride); }

  View center(const Layout& x, std::size_t ball) const { return {&x[ball * stride], dimension}; }
  Span center(Layout& x, std::size_t ball) const { return {&x[ball * stride], dimension}; }
  Layout layout_of(const Packing& packing, Budget& budget) const;

  // Brings far-off balls near, a way that no descent in small steps would cover.
  void draw_in(Layout& x) const;

  double container_radius(const Layout& x) const;
  double mean_energy(const Layout& x) const;
  void move_mean_to_origin(Layout& x) const;

  // These move one centre, or all, by about `size` radii.
  void displace(Span point, double size, Random& random) const;
  void shake(Layout& x, double size, Random& random) const;

  std::size_t dimension;
  std::size_t stride;  // the dimension, rounded up to whole vectors
  double unit;
  std::vector<double> radii;
  double mean_radius = 0;
  double roomy_radius;  // a container in which the balls fit with ease
};

}  // namespace ballpack
