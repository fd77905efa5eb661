#include "io/formats/orientation.hpp"

namespace ballpack {

Contents transposed(const Contents& points, std::size_t parts) {
  Contents turned;
  turned.dimension = points.count() * parts;
  for (std::size_t k = 0; k < points.dimension; k += parts) {
    for (std::size_t at = k; at < points.centers.size(); at += points.dimension)
      turned.centers.insert(turned.centers.end(), &points.centers[at], &points.centers[at] + parts);
  }
  return turned;
}

bool are_directions(const Contents& points) {
  std::size_t found = 0;
  for (std::size_t at = 0; at < points.centers.size(); at += points.dimension) {
    const double length = norm({&points.centers[at], points.dimension});
    if (length != 0 && !(std::abs(length - 1) < 0.01)) return false;
    if (length != 0) ++found;
  }
  return 2 * found > points.count();
}

bool are_dependent(const Contents& points) {
  std::vector<Point> basis;
  const double size = norm(points.centers);
  for (std::size_t at = 0; at < points.centers.size(); at += points.dimension) {
    Point rest(&points.centers[at], &points.centers[at] + points.dimension);
    for (const Point& axis : basis) add_scaled(rest, -dot(rest, axis), axis);
    if (normalize(rest) <= 1e-3 * size) return true;
    basis.push_back(std::move(rest));
  }
  return false;
}

}  // namespace ballpack
