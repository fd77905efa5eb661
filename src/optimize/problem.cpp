#include "optimize/problem.hpp"

#include <algorithm>

#include "geometry/figures.hpp"
#include "runtime/stepwise.hpp"

namespace ballpack {

Problem::Problem(const Packing& packing)
    : dimension(packing.dimension()),
      stride(dimension <= 2 ? 2 : (dimension + 3) / 4 * 4),
      unit(packing.largest_radius()),
      radii(packing.radii().begin(), packing.radii().end()) {
  for (double& radius : radii) mean_radius += (radius /= unit);
  mean_radius /= static_cast<double>(count());
  roomy_radius = 2 * radius_lower_bound(packing) / unit + 2;
}

Layout Problem::layout_of(const Packing& packing, Budget& budget) const {
  Layout x;
  grow_in_steps(x, variables(), budget);
  for (std::size_t ball = 0; ball < count(); ++ball) {
    for (std::size_t k = 0; k < dimension; ++k) center(x, ball)[k] = packing.center(ball)[k] / unit;
  }
  return x;
}

void Problem::draw_in(Layout& x) const {
  for (std::size_t ball = 0; ball < count(); ++ball) {
    const double excess = norm(center(x, ball)) / roomy_radius;
    if (excess > 1) scale(center(x, ball), (1 + std::log1p(std::log(excess))) / excess);
  }
}

double Problem::container_radius(const Layout& x) const {
  double reach = 0;
  for (std::size_t ball = 0; ball < count(); ++ball) {
    reach = std::max(reach, norm(center(x, ball)) + radii[ball]);
  }
  return reach;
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
  for (std::size_t ball = 0; ball < count(); ++ball) displace(center(x, ball), size, random);
}

}  // namespace ballpack
