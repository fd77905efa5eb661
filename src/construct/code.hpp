#pragma once

#include "geometry/vector_math.hpp"

namespace ballpack {

// A spherical code: unit vectors, one after another.
struct Code {
  std::size_t dimension = 1;
  std::vector<double> points;

  std::size_t size() const { return points.size() / dimension; }
  View point(std::size_t i) const { return {&points[i * dimension], dimension}; }

  // Takes the direction of a vector that is not zero. Coordinates that it lacks are 0.
  void append(View vector) {
    points.resize(points.size() + dimension);
    const Span added = Span(points).last(dimension);
    add_scaled(added.first(vector.size()), 1 / norm(vector), vector);
  }

  // Both directions of each of the first `count` axes.
  void append_axes(std::size_t count) {
    for (std::size_t axis = 0; axis < 2 * count; ++axis) {
      Point vector(dimension, 0);
      vector[axis / 2] = axis % 2 == 0 ? 1 : -1;
      append(vector);
    }
  }
};

}  // namespace ballpack
