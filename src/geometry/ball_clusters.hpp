#pragma once

#include <algorithm>

#include "geometry/ball_blocks.hpp"
#include "geometry/packing.hpp"

namespace ballpack {

// Balls in small round clusters, for the dimensions in which a tree is too deep and a scan too
// long. The clusters are balls themselves, so the same kernels scan first them and then the members
// of the near ones.
class BallClusters {
 public:
  static constexpr std::size_t max_dimension = 6;

  std::size_t size() const { return size_; }

  // Takes in the packing's ball `size()`.
  void append(const Packing& packing, double reach);

  // Calls scan(blocks, found) as it would be called on all the balls, with the same result.
  template <class Scan>
  void find(BallList& found, Scan scan) const {
    scan(hulls_, found);
    const std::size_t near = found.size();
    for (std::size_t i = 0; i < near; ++i) prefetch(&clusters_[found[i]]);
    for (std::size_t i = 0; i < near; ++i) {
      if (i + 1 < near) prefetch_cluster(clusters_[found[i + 1]]);
      const Cluster& cluster = clusters_[found[i]];
      const std::size_t before = found.size();
      scan(cluster.blocks, found);
      for (std::size_t k = before; k < found.size(); ++k) found[k] = cluster.members[found[k]];
    }
    found.erase(found.begin(), found.begin() + static_cast<std::ptrdiff_t>(near));
    std::sort(found.begin(), found.end());
  }

 private:
  static constexpr std::size_t capacity = 48;

  struct Cluster {
    BallBlocks blocks;
    BallList members;
  };

  [[gnu::always_inline]] static void prefetch_cluster(const Cluster& cluster) {
    prefetch(cluster.blocks.block(0), cluster.blocks.dimension());
    prefetch(cluster.members.data());
  }

  std::size_t nearest_cluster(View center, double reach);
  void split(const Packing& packing, std::size_t cluster);
  void refill(const Packing& packing, std::size_t cluster, BallList members);
  void enclose(const Packing& packing, std::size_t cluster);

  std::size_t size_ = 0;
  std::vector<Cluster> clusters_;
  BallBlocks hulls_;
  std::vector<double> middles_;
  std::vector<double> reaches_;  // of the balls
  BallList near_;
};

}  // namespace ballpack
