#pragma once

#include <array>

#include "geometry/packing.hpp"
#include "runtime/chunked.hpp"

namespace ballpack {

// A binary tree, quadtree or octree over the centres, for up to three dimensions. Cells halve
// about fixed planes, so it needs no rebalancing and no insertion is slow. Each node bounds its
// balls whole, so radii may differ by any factor.
class BallTree {
 public:
  static constexpr std::size_t max_dimension = 3;

  std::size_t size() const { return size_; }

  // The new ball's number is `size()`.
  void append(View center, double reach);

  // Appends each ball whose surface is within `range` of `point`.
  void find_near(View point, double range, BallList& found) const;

 private:
  static constexpr std::size_t leaf_capacity = 16;
  using Coordinates = std::array<double, max_dimension>;

  struct alignas(64) Node {
    Coordinates low{infinity, infinity, infinity};
    Coordinates high{-infinity, -infinity, -infinity};
    std::uint32_t first_child = 0;  // 0 in a leaf
    std::uint32_t count = 0;
    std::uint32_t bucket = 0;  // valid while a leaf holds balls
  };

  // Leaves hold copies: neighbours in space are far apart in the packing, each a cache miss.
  struct Ball {
    Coordinates center;
    double reach;
    BallId id;
  };

  struct Cell {
    Coordinates middle{};
    double half_width = 0;

    // Becomes the sub-cell that holds the point, and returns that sub-cell's number.
    template <std::size_t Dimension>
    std::uint32_t descend(const Coordinates& point);
  };

  std::uint32_t add_children(std::size_t dimension);
  void double_root(std::size_t dimension);

  template <std::size_t Dimension>
  void insert(Ball ball, std::uint32_t node, Cell cell);
  template <std::size_t Dimension>
  std::uint32_t enclosing(View place, double range) const;
  template <std::size_t Dimension>
  void search(std::uint32_t root, View place, double range, BallList& found) const;
  template <std::size_t Dimension>
  void search_leaves(std::span<const Node*> leaves, std::array<double, Dimension> point,
                     double range, BallList& found) const;

  std::size_t size_ = 0;
  double half_width_ = 0;
  double largest_reach_ = 0;
  Chunked<Node> nodes_;
  Chunked<std::array<Ball, leaf_capacity>> buckets_;
  std::vector<std::uint32_t> spare_buckets_;
};

}  // namespace ballpack
