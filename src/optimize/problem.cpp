#include "optimize/problem.hpp"

#include <algorithm>

#include "runtime/stepwise.hpp"

namespace ballpack {

Problem::Problem(const Packing& packing, Rules given)
    : dimension(packing.dimension()),
      stride(dimension <= 2 ? 2 : (dimension + 3) / 4 * 4),
      rules(std::move(given)),
      unit(rules.spaced(packing.largest_radius())),
      unit_of_size(unit / rules.container.walls().largest_rate()),
      walls(rules.container.walls().rescaled(rules.inset(), unit, unit_of_size)),
      open_share(static_cast<double>(walls.open_axes()) / static_cast<double>(dimension)),
      pinned(std::min(rules.pinned, packing.size())),
      radii(packing.radii().begin(), packing.radii().end()) {
  for (double& radius : radii) mean_radius += (radius = rules.spaced(radius) / unit);
  mean_radius /= static_cast<double>(count());
  // The bound sees little of the gap. A container that grows along few axes needs more of each.
  const double spacing =
      rules.container.is_ball() ? 1 : mean_radius / (mean_radius - rules.gap / 2 / unit);
  const double ease = std::pow(2 * std::abs(spacing), std::min(1 / open_share, 20.0));
  roomy_size = ease * size_lower_bound(packing, rules) / unit_of_size + 2;
}

Layout Problem::layout_of(const Packing& packing, Budget& budget) const {
  const Point& origin = rules.container.walls().center;
  Layout x;
  grow_in_steps(x, variables(), budget);
  for (std::size_t ball = 0; ball < count(); ++ball) {
    for (std::size_t k = 0; k < dimension; ++k)
      center(x, ball)[k] = (packing.center(ball)[k] - origin[k]) / unit;
  }
  spell_out_probabilities(packing.probabilities(), probabilities(x));
  return x;
}

void Problem::draw_in(Layout& x) const {
  for (std::size_t ball = pinned; ball < count(); ++ball) {
    const Span point = center(x, ball);
    const double excess = walls.need(point, 0) / roomy_size;
    for (std::size_t k = 0; k < dimension && excess > 1; ++k) {
      if (walls.is_open(k)) point[k] *= (1 + std::log1p(std::log(excess))) / excess;
    }
  }
}

double Problem::size_needed(const Layout& x) const {
  double size = 0;
  for (std::size_t ball = 0; ball < count(); ++ball)
    size = std::max(size, walls.need(center(x, ball), radii[ball]));
  return size;
}

double Problem::mean_energy(const Layout& x) const {
  const View centers(x.data(), count() * stride);
  return dot(centers, centers) / static_cast<double>(count());
}

void Problem::move_mean_to_origin(Layout& x) const {
  Point mean(dimension, 0);
  for (std::size_t ball = 0; ball < count(); ++ball) add_scaled(mean, 1, center(x, ball));
  for (double& coordinate : mean) coordinate /= static_cast<double>(count());
  for (std::size_t ball = 0; ball < count(); ++ball) add_scaled(center(x, ball), -1, mean);
}

void Problem::displace(Span point, double size, Random& random) const {
  const double spread = size * mean_radius / std::sqrt(static_cast<double>(dimension));
  for (double& coordinate : point) coordinate += spread * random.normal();
}

void Problem::shake(Layout& x, double size, Random& random) const {
  for (std::size_t ball = pinned; ball < count(); ++ball) displace(center(x, ball), size, random);
}

}  // namespace ballpack
