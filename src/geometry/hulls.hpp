#pragma once

#include "geometry/kernels.hpp"

namespace ballpack {

// The balls that enclose the clusters of BallClusters. Near ones share a block, and a ball about
// each block lets a query pass over most of them.
class Hulls {
 public:
  // Lengths are multiplied by `scale`, as in RoughBall.
  explicit Hulls(std::size_t dimension = 0, double scale = 1)
      : scale_(scale), hulls_(dimension), blocks_(dimension) {}

  View middle(std::size_t hull) const { return hulls_.middle(slots_[hull]); }
  double radius(std::size_t hull) const { return hulls_.radii[slots_[hull]]; }

  // The number after the last adds a hull. The middle may be the hull's own.
  void set(std::size_t hull, View middle, double radius);

  // Those that the query meets.
  void find(const RoughQuery& query, BallList& found) const;

 private:
  // Balls in both precisions.
  struct BallArray {
    explicit BallArray(std::size_t dimension) : rough(dimension) {}

    View middle(std::size_t slot) const {
      return View(middles).subspan(slot * rough.dimension(), rough.dimension());
    }
    void set(std::size_t slot, View middle, double radius, double scale);

    std::vector<double> middles;
    std::vector<double> radii;
    RoughBlocks rough;
  };

  void enclose_in_block(std::size_t slot);
  void sort_into_blocks(std::span<BallId> hulls) const;
  void rearrange();

  double scale_;
  BallArray hulls_;   // by slot
  BallArray blocks_;  // about each block of those
  BallList slots_;    // of each hull
  BallList order_;    // the hull in each slot
  std::size_t arranged_ = 0;
};

}  // namespace ballpack
