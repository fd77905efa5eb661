#include "geometry/neighbor_index.hpp"

#include <numeric>

#include "geometry/kernels.hpp"

namespace ballpack {

void NeighborIndex::append(const Packing& packing) {
  const std::size_t ball = size();
  // Far from the origin, the spacing of doubles matters more than the radius.
  const double reach =
      packing.radius(ball) * (1 + touch_tolerance) + 0x1p-40 * packing.center_norm(ball);
  if (packing.dimension() <= BallTree::max_dimension) {
    tree_.append(packing.center(ball), reach);
    return;
  }
  if (ball == 0) {
    blocks_ = BallBlocks(packing.dimension());
    blocks_.reserve(packing.capacity());
  }
  blocks_.append(packing.center(ball), packing.center_norm(ball), reach);
}

void NeighborIndex::catch_up(const Packing& packing, Budget& budget) {
  while (size() < packing.size()) {
    append(packing);
    if (size() % 256 == 0) budget.poll();
  }
}

void NeighborIndex::find_near(View point, double range, BallList& found) const {
  found.clear();
  range *= 1 + touch_tolerance;
  if (blocks_.size() > 0) scan_near_point(blocks_, point, range, found);
  tree_.find_near(point, range, found);
}

void NeighborIndex::find_near_ray(View direction, double from, double range,
                                  BallList& found) const {
  found.resize(tree_.size());
  std::iota(found.begin(), found.end(), 0);
  if (blocks_.size() > 0) {
    scan_near_ray(blocks_, direction, from, range * (1 + touch_tolerance), found);
  }
}

}  // namespace ballpack
