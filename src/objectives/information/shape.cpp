#include "objectives/information/shape.hpp"

#include <bit>

#include "geometry/close_pairs.hpp"
#include "objectives/information/tuning.hpp"

namespace ballpack {

void Shape::reflect() {
  const std::size_t run_length = free_points() * dimension;
  for (std::size_t axis = 0; axis < mirrors; ++axis) {
    const std::size_t done = run_length << axis;
    std::copy_n(points.data(), done, &points[done]);
    for (std::size_t at = done + axis; at < 2 * done; at += dimension) points[at] = -points[at];
  }
}

Shape shape_of(const Problem& problem, const Layout& x) {
  Shape shape{problem.dimension, {}};
  for (std::size_t ball = 0; ball < problem.count(); ++ball) {
    const View center = problem.center(x, ball);
    shape.points.insert(shape.points.end(), center.begin(), center.end());
  }
  const auto most =
      std::min(problem.dimension, static_cast<std::size_t>(std::countr_zero(problem.count())));
  for (std::size_t mirrors = most; mirrors > 0; --mirrors) {
    Shape mirrored = shape;
    mirrored.mirrors = mirrors;
    mirrored.reflect();
    if (distance(mirrored.points, shape.points) <= 1e-3 * norm(shape.points)) return mirrored;
  }
  return shape;
}

Layout cleared_layout(const Problem& problem, Shape shape, Random& random, Budget& budget) {
  // The spacing of a cubic grid with this many points stands in for the noise.
  const auto count = static_cast<double>(shape.size());
  const double gap = shape_tuning::least_gap * norm(shape.points) / std::sqrt(count) /
                     std::pow(count, 1 / static_cast<double>(shape.dimension));
  double closest = closest_pair(shape.dimension, shape.points, budget).apart;
  Point direction(shape.dimension);
  BallList twins;
  for (double push = 2 * gap; closest < gap; push *= 1.5) {
    const std::vector<double> before = shape.points;
    const NearSignals near({shape.dimension, before});
    for (std::size_t i = 0; i < shape.size(); ++i) {
      budget.poll();
      near.find(i, 1.01 * gap, twins);
      if (twins.empty()) continue;
      random.direction(direction);
      add_scaled(shape.point(i), push * (0.5 + random.uniform()), direction);
    }
    closest = closest_pair(shape.dimension, shape.points, budget).apart;
  }
  Layout x(problem.variables(), 0);
  for (std::size_t i = 0; i < shape.size(); ++i)
    add_scaled(problem.center(x, i), 2 / closest, shape.point(i));
  return x;
}

}  // namespace ballpack
