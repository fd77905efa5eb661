#include "geometry/neighbor_index.hpp"

#include <numeric>

#include "geometry/kernels.hpp"

namespace ballpack {

namespace {

// Below this, a scan of all balls is as quick.
constexpr std::size_t least_clustered = 2048;

// Far from the origin, the spacing of doubles matters more than the radius.
double reach_of(const Packing& packing, std::size_t ball) {
  return packing.radius(ball) * (1 + touch_tolerance) + 0x1p-40 * packing.center_norm(ball);
}

}  // namespace

template <class Scan>
void NeighborIndex::scan_blocks(BallList& found, Scan scan) const {
  if (clusters_.size() > 0) return clusters_.find(found, scan);
  if (blocks_.size() > 0) scan(blocks_, found);
}

void NeighborIndex::append(const Packing& packing) {
  const std::size_t ball = size();
  const double reach = reach_of(packing, ball);
  if (packing.dimension() <= BallTree::max_dimension) {
    tree_.append(packing.center(ball), reach);
    return;
  }
  if (ball == 0) {
    blocks_ = BallBlocks(packing.dimension());
    blocks_.reserve(packing.capacity());
  }
  blocks_.append(packing.center(ball), packing.center_norm(ball), reach);
  if (packing.dimension() > BallClusters::max_dimension || size() < least_clustered) return;
  while (clusters_.size() < size()) clusters_.append(packing, reach_of(packing, clusters_.size()));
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
  scan_blocks(found, [&](const BallBlocks& balls, BallList& near) {
    scan_near_point(balls, point, range, near);
  });
  tree_.find_near(point, range, found);
}

void NeighborIndex::find_near_ray(View direction, double from, double range,
                                  BallList& found) const {
  found.resize(tree_.size());
  std::iota(found.begin(), found.end(), 0);
  scan_blocks(found, [&](const BallBlocks& balls, BallList& near) {
    scan_near_ray(balls, direction, from, range * (1 + touch_tolerance), near);
  });
}

}  // namespace ballpack
