#include "geometry/ball_clusters.hpp"

#include "geometry/kernels.hpp"

namespace ballpack {

void BallClusters::append(const Packing& packing, double reach) {
  const auto ball = static_cast<BallId>(size_);
  reaches_.push_back(reach);
  if (ball == 0) {
    hulls_ = BallBlocks(packing.dimension());
    refill(packing, 0, {ball});
  } else {
    const std::size_t cluster = nearest_cluster(packing.center(ball), reach);
    clusters_[cluster].members.push_back(ball);
    if (clusters_[cluster].members.size() > capacity) {
      split(packing, cluster);
    } else {
      clusters_[cluster].blocks.append(packing.center(ball), packing.center_norm(ball), reach);
      enclose(packing, cluster);
    }
  }
  ++size_;
}

std::size_t BallClusters::nearest_cluster(View center, double reach) {
  near_.clear();
  for (; near_.empty(); reach *= 16) scan_near_point(hulls_, center, reach, near_);
  const auto apart = [&](BallId cluster) {
    return squared_distance(center, View(middles_).subspan(cluster * center.size(), center.size()));
  };
  return *std::min_element(near_.begin(), near_.end(),
                           [&](BallId a, BallId b) { return apart(a) < apart(b); });
}

// Across the line between two members that are far apart.
void BallClusters::split(const Packing& packing, std::size_t cluster) {
  BallList members = std::move(clusters_[cluster].members);
  const auto farthest_from = [&](BallId ball) {
    return *std::max_element(members.begin(), members.end(), [&](BallId a, BallId b) {
      return squared_distance(packing.center(a), packing.center(ball)) <
             squared_distance(packing.center(b), packing.center(ball));
    });
  };
  const BallId end = farthest_from(members[0]);
  Point axis(packing.dimension());
  subtract(axis, packing.center(end), packing.center(farthest_from(end)));
  std::sort(members.begin(), members.end(), [&](BallId a, BallId b) {
    return dot(packing.center(a), axis) < dot(packing.center(b), axis);
  });
  const auto middle = members.begin() + capacity / 2;
  refill(packing, cluster, {members.begin(), middle});
  refill(packing, clusters_.size(), {middle, members.end()});
}

void BallClusters::refill(const Packing& packing, std::size_t cluster, BallList members) {
  if (cluster == clusters_.size()) {
    clusters_.push_back({BallBlocks(packing.dimension()), {}});
    middles_.resize(middles_.size() + packing.dimension());
    hulls_.append(packing.center(members[0]), 0, 0);
  }
  Cluster& own = clusters_[cluster];
  own.blocks.clear();
  for (const BallId ball : members)
    own.blocks.append(packing.center(ball), packing.center_norm(ball), reaches_[ball]);
  own.members = std::move(members);
  enclose(packing, cluster);
}

void BallClusters::enclose(const Packing& packing, std::size_t cluster) {
  const BallList& members = clusters_[cluster].members;
  const Span middle = Span(middles_).subspan(cluster * packing.dimension(), packing.dimension());
  scale(middle, 0);
  for (const BallId ball : members)
    add_scaled(middle, 1 / static_cast<double>(members.size()), packing.center(ball));
  double radius = 0;
  for (const BallId ball : members)
    radius = std::max(radius, distance(packing.center(ball), middle) + reaches_[ball]);
  hulls_.set(cluster, middle, norm(middle), radius * (1 + touch_tolerance));
}

}  // namespace ballpack
