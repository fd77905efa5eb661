#include "geometry/ball_clusters.hpp"

namespace ballpack {

void BallClusters::append(const Packing& packing, double reach) {
  const auto ball = static_cast<BallId>(size());
  reaches_.push_back(reach);
  if (ball == 0) {
    scale_ = std::ldexp(1.0, -std::ilogb(packing.radius(0)));
    balls_ = RoughBlocks(packing.dimension());
    hulls_ = Hulls(packing.dimension(), scale_);
    add_cluster();
  }
  const std::size_t cluster = ball == 0 ? 0 : nearest_cluster(packing.center(ball), reach);
  if (counts_[cluster] == capacity) return split(packing, cluster, ball);
  add_member(packing, cluster, ball);
  if (counts_[cluster] % members_between_middles == 1) return enclose(packing, cluster);
  const View middle = hulls_.middle(cluster);
  const double radius = reach_from(packing, middle, ball);
  if (radius > hulls_.radius(cluster)) hulls_.set(cluster, middle, radius);
}

void BallClusters::find_near(View point, double range, BallList& found) const {
  find({RoughBall(point, range, scale_), std::nullopt}, found);
}

void BallClusters::find_near_ray(View direction, double from, double range, BallList& found) const {
  RoughQuery query{RoughBall(direction, 0, 1), static_cast<float>(std::min(from * scale_, 0x1p48))};
  query.ball.radius = RoughBall({}, range, scale_).radius;
  find(query, found);
}

void BallClusters::find(const RoughQuery& query, BallList& found) const {
  hulls_.find(query, found);
  scan_rough(balls_, blocks_per_cluster, query, found);
  for (BallId& slot : found) slot = members_[slot];
}

std::size_t BallClusters::nearest_cluster(View center, double reach) {
  near_.clear();
  for (; near_.empty(); reach *= 16)
    hulls_.find({RoughBall(center, reach, scale_), std::nullopt}, near_);
  std::pair<double, BallId> nearest{infinity, near_[0]};
  for (const BallId cluster : near_)
    nearest = std::min(nearest, {squared_distance(center, hulls_.middle(cluster)), cluster});
  return nearest.second;
}

void BallClusters::add_cluster() {
  for (std::size_t block = 0; block < blocks_per_cluster; ++block) balls_.add_block();
  members_.resize(members_.size() + capacity);
  counts_.push_back(0);
}

void BallClusters::add_member(const Packing& packing, std::size_t cluster, BallId ball) {
  const std::size_t slot = cluster * capacity + counts_[cluster]++;
  members_[slot] = ball;
  balls_.set(slot, RoughBall(packing.center(ball), reaches_[ball], scale_));
}

// Across the line between two members that are far apart.
void BallClusters::split(const Packing& packing, std::size_t cluster, BallId newcomer) {
  BallList all(members(cluster).begin(), members(cluster).end());
  all.push_back(newcomer);
  const auto farthest_from = [&](BallId ball) {
    return *std::max_element(all.begin(), all.end(), [&](BallId a, BallId b) {
      return squared_distance(packing.center(a), packing.center(ball)) <
             squared_distance(packing.center(b), packing.center(ball));
    });
  };
  const BallId end = farthest_from(all[0]);
  Point axis(packing.dimension());
  subtract(axis, packing.center(end), packing.center(farthest_from(end)));
  std::sort(all.begin(), all.end(), [&](BallId a, BallId b) {
    return dot(packing.center(a), axis) < dot(packing.center(b), axis);
  });
  const std::size_t other = counts_.size();
  add_cluster();
  counts_[cluster] = 0;
  for (std::size_t block = 0; block < blocks_per_cluster; ++block)
    balls_.clear_block(cluster * blocks_per_cluster + block);
  for (std::size_t i = 0; i < all.size(); ++i)
    add_member(packing, i < capacity / 2 ? cluster : other, all[i]);
  enclose(packing, cluster);
  enclose(packing, other);
}

void BallClusters::enclose(const Packing& packing, std::size_t cluster) {
  std::array<double, max_dimension> room{};
  const Span middle = Span(room).first(packing.dimension());
  for (const BallId ball : members(cluster))
    add_scaled(middle, 1.0 / counts_[cluster], packing.center(ball));
  double radius = 0;
  for (const BallId ball : members(cluster))
    radius = std::max(radius, reach_from(packing, middle, ball));
  hulls_.set(cluster, middle, radius);
}

}  // namespace ballpack
