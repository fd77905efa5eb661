#pragma once

#include "codebook/signals.hpp"
#include "optimize/problem.hpp"

namespace ballpack {

// A signal set at any scale. Its first `mirrors` axes are axes of symmetry: the points come in
// 2^mirrors runs, and the bits of a run's number tell which coordinates of the first run it
// negates.
struct Shape {
  std::size_t dimension;
  std::vector<double> points;
  std::size_t mirrors = 0;
  std::vector<double> probabilities = {};  // empty if they are equal

  Signals signals() const { return {dimension, points, probabilities}; }
  std::size_t size() const { return points.size() / dimension; }
  std::size_t free_points() const { return size() >> mirrors; }
  Span point(std::size_t i) { return Span(points).subspan(i * dimension, dimension); }

  // Sets the other runs from the first.
  void reflect();
};

// With as many mirrors as the layout has.
Shape shape_of(const Problem& problem, const Layout& x);

// As it is, for points that do not move.
Layout layout_with(const Problem& problem, const Shape& shape);

// Parts the points that have merged, and scales all until the closest balls just clear each other.
Layout cleared_layout(const Problem& problem, Shape shape, Random& random, Budget& budget);

}  // namespace ballpack
