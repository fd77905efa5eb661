#pragma once

#include "geometry/hulls.hpp"

namespace ballpack {

// Balls in small round clusters, for the dimensions in which a tree is too deep and a scan too
// long. The clusters are balls themselves, so the same kernel scans first them and then the members
// of the near ones.
class BallClusters {
 public:
  static constexpr std::size_t max_dimension = RoughBall::max_dimension;

  std::size_t size() const { return reaches_.size(); }

  // Takes in the packing's ball `size()`.
  void append(const Packing& packing, double reach);

  // As NeighborIndex has them, into an empty list.
  void find_near(View point, double range, BallList& found) const;
  void find_near_ray(View direction, double from, double range, BallList& found) const;

 private:
  static constexpr std::size_t blocks_per_cluster = 2;
  static constexpr std::size_t capacity = blocks_per_cluster * RoughBlocks::width;
  static constexpr std::size_t members_between_middles = 6;  // finding one reads them all

  std::span<BallId> members(std::size_t cluster) {
    return {&members_[cluster * capacity], counts_[cluster]};
  }
  void find(const RoughQuery& query, BallList& found) const;
  std::size_t nearest_cluster(View center, double reach);
  void add_cluster();
  void add_member(const Packing& packing, std::size_t cluster, BallId ball);
  void split(const Packing& packing, std::size_t cluster, BallId newcomer);
  void enclose(const Packing& packing, std::size_t cluster);
  double reach_from(const Packing& packing, View middle, BallId ball) const {
    return distance(packing.center(ball), middle) + reaches_[ball];
  }

  double scale_ = 1;   // brings the first ball's radius near 1
  RoughBlocks balls_;  // `capacity` slots for each cluster
  BallList members_;   // in those slots
  std::vector<std::uint8_t> counts_;
  Hulls hulls_;
  std::vector<double> reaches_;  // of the balls
  BallList near_;
};

}  // namespace ballpack
