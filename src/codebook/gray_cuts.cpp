#include "codebook/gray_cuts.hpp"

#include <algorithm>
#include <numeric>

namespace ballpack {
namespace {

// Each half goes on along the axis of its widest spread. The upper half mirrors that axis, so that
// balls facing each other across the cut agree in all later bits.
void halve(std::span<BallId> balls, const std::vector<Point>& points, Point mirror) {
  if (balls.size() < 2) return;
  std::size_t axis = 0;
  double widest = 0;
  for (std::size_t k = 0; k < mirror.size(); ++k) {
    const auto [low, high] =
        std::minmax_element(balls.begin(), balls.end(),
                            [&](BallId a, BallId b) { return points[a][k] < points[b][k]; });
    const double spread = points[*high][k] - points[*low][k];
    if (spread <= widest * (1 + 1e-6)) continue;
    widest = spread;
    axis = k;
  }
  std::sort(balls.begin(), balls.end(), [&](BallId a, BallId b) {
    return std::pair(mirror[axis] * points[a][axis], a) <
           std::pair(mirror[axis] * points[b][axis], b);
  });
  halve(balls.first(balls.size() / 2), points, mirror);
  mirror[axis] = -mirror[axis];
  halve(balls.last(balls.size() / 2), points, mirror);
}

template <class Coordinates>
BallList cut_by(const Packing& packing, Coordinates coordinates) {
  std::vector<Point> points(packing.size());
  for (std::size_t ball = 0; ball < points.size(); ++ball) {
    points[ball] = coordinates(packing.center(ball));
  }
  BallList order(packing.size());
  std::iota(order.begin(), order.end(), 0);
  halve(order, points, Point(points[0].size(), 1));
  return order;
}

}  // namespace

std::vector<BallList> gray_cuts(const Packing& packing) {
  std::vector<BallList> orders{cut_by(packing, [](View x) { return Point(x.begin(), x.end()); })};
  if (packing.dimension() != 2) return orders;
  orders.push_back(cut_by(packing, [](View x) { return Point{std::atan2(x[1], x[0])}; }));

  Point edge{infinity, infinity};
  for (std::size_t ball = 1; ball < packing.size(); ++ball) {
    if (distance(packing.center(ball), packing.center(0)) < norm(edge)) {
      subtract(edge, packing.center(ball), packing.center(0));
    }
  }
  normalize(edge);
  orders.push_back(cut_by(packing, [&](View x) {
    return Point{dot(x, edge), x[1] * edge[0] - x[0] * edge[1]};
  }));
  return orders;
}

}  // namespace ballpack
