#include "geometry/ball_tree.hpp"

#include <algorithm>
#include <utility>

namespace ballpack {

template <std::size_t Dimension>
std::uint32_t BallTree::Cell::descend(const Coordinates& point) {
  std::uint32_t child = 0;
  half_width /= 2;
  for (std::size_t k = 0; k < Dimension; ++k) {
    const double offset = point[k] - middle[k];
    child |= static_cast<std::uint32_t>(!std::signbit(offset)) << k;
    middle[k] += std::copysign(half_width, offset);
  }
  return child;
}

std::uint32_t BallTree::add_children(std::size_t dimension) {
  const auto first = static_cast<std::uint32_t>(nodes_.size());
  for (std::size_t child = 0; child < std::size_t{1} << dimension; ++child) nodes_.grow();
  return first;
}

// The root stays centred on the origin: each old child becomes the innermost child of a new one.
void BallTree::double_root(std::size_t dimension) {
  const std::uint32_t last = (1U << dimension) - 1;
  for (std::uint32_t child = 0; child <= last; ++child) {
    const std::uint32_t node = nodes_[0].first_child + child;
    if (nodes_[node].first_child == 0) continue;  // A leaf fits a cell of any size.
    const std::uint32_t first = add_children(dimension);
    nodes_[first + (last - child)] = nodes_[node];
    nodes_[node].first_child = first;
  }
  half_width_ *= 2;
}

void BallTree::append(View center, double reach) {
  if (nodes_.size() == 0) {
    // The root takes a whole group, so that none straddles two chunks.
    add_children(center.size());
    const std::uint32_t first = add_children(center.size());
    nodes_[0].first_child = first;
    half_width_ = std::ldexp(1.0, std::ilogb(reach));
  }
  for (const double coordinate : center) {
    while (std::abs(coordinate) >= half_width_) double_root(center.size());
  }
  Ball ball{{}, reach, static_cast<BallId>(size_)};
  std::copy(center.begin(), center.end(), ball.center.begin());
  const Cell whole{{}, half_width_};
  if (center.size() == 1) insert<1>(ball, 0, whole);
  if (center.size() == 2) insert<2>(ball, 0, whole);
  if (center.size() == 3) insert<3>(ball, 0, whole);
  largest_reach_ = std::max(largest_reach_, reach);
  ++size_;
}

template <std::size_t Dimension>
void BallTree::insert(const Ball ball, std::uint32_t node, Cell cell) {
  for (;; node = nodes_[node].first_child + cell.descend<Dimension>(ball.center)) {
    Node& own = nodes_[node];
    for (std::size_t k = 0; k < Dimension; ++k) {
      own.low[k] = std::min(own.low[k], ball.center[k] - ball.reach);
      own.high[k] = std::max(own.high[k], ball.center[k] + ball.reach);
    }
    if (own.first_child != 0) continue;
    if (own.count < leaf_capacity) break;

    const std::uint32_t first = add_children(Dimension);
    const auto residents = buckets_[nodes_[node].bucket];
    spare_buckets_.push_back(nodes_[node].bucket);
    nodes_[node].first_child = first;
    for (const Ball& resident : residents) insert<Dimension>(resident, node, cell);
  }

  Node& leaf = nodes_[node];
  if (leaf.count == 0 && spare_buckets_.empty()) {
    leaf.bucket = static_cast<std::uint32_t>(buckets_.size());
    buckets_.grow();
  } else if (leaf.count == 0) {
    leaf.bucket = spare_buckets_.back();
    spare_buckets_.pop_back();
  }
  buckets_[leaf.bucket][leaf.count++] = ball;
}

// Breadth first, so that the cache misses of one level overlap. Nothing branches on a single node
// or ball, which would mispredict half the time.
template <std::size_t Dimension>
void BallTree::search(std::uint32_t root, View place, double range, BallList& found) const {
  constexpr std::size_t children = 1U << Dimension;
  constexpr std::size_t room = 64;
  std::array<double, Dimension> point;
  std::copy_n(place.begin(), Dimension, point.begin());
  std::array<std::uint32_t, room + children> parents;  // by their first children
  std::array<const Node*, room + children> leaves;
  parents[0] = root;
  std::size_t parent_count = 1;
  std::size_t leaf_count = 0;
  for (std::size_t next = 0; next < parent_count; ++next) {
    const Node* const nodes = &nodes_[parents[next]];
    for (const Node& node : std::span<const Node, children>(nodes, children)) {
      double gap = -infinity;
      for (std::size_t k = 0; k < Dimension; ++k)
        gap = std::max(gap, std::max(node.low[k] - point[k], point[k] - node.high[k]));
      const auto is_near = static_cast<std::size_t>(gap <= range);
      const auto is_leaf = static_cast<std::size_t>(node.first_child == 0);
      parents[parent_count] = node.first_child;
      leaves[leaf_count] = &node;
      parent_count += is_near & ~is_leaf;
      leaf_count += is_near & is_leaf;
    }
    while (parent_count > room) search<Dimension>(parents[--parent_count], place, range, found);
    if (leaf_count > room)
      search_leaves<Dimension>({leaves.data(), std::exchange(leaf_count, 0)}, point, range, found);
  }
  search_leaves<Dimension>({leaves.data(), leaf_count}, point, range, found);
}

template <std::size_t Dimension>
void BallTree::search_leaves(std::span<const Node*> leaves, std::array<double, Dimension> point,
                             double range, BallList& found) const {
  std::size_t count = found.size();
  std::size_t most = count;
  for (const Node* leaf : leaves) {
    prefetch(buckets_[leaf->bucket].data(), leaf->count);
    most += leaf->count;
  }
  found.resize(most);
  for (const Node* leaf : leaves) {
    for (const Ball& ball : std::span(buckets_[leaf->bucket]).first(leaf->count)) {
      double apart = 0;
      for (std::size_t k = 0; k < Dimension; ++k) apart += square(ball.center[k] - point[k]);
      found[count] = ball.id;
      count += static_cast<std::size_t>(apart <= square(ball.reach + range));
    }
  }
  found.resize(count);
}

// By its first child: the smallest cell that holds the centres of all balls within the range. This
// walk reads one node of each level, where a search reads all its siblings.
template <std::size_t Dimension>
std::uint32_t BallTree::enclosing(View place, double range) const {
  Coordinates point{};
  std::copy_n(place.begin(), Dimension, point.begin());
  const double reach = (range + largest_reach_) * (1 + touch_tolerance);
  Cell cell{{}, half_width_};
  for (std::uint32_t first = nodes_[0].first_child;;) {
    double clearance = infinity;
    for (std::size_t k = 0; k < Dimension; ++k)
      clearance = std::min(clearance, std::abs(point[k] - cell.middle[k]));
    const std::uint32_t next = nodes_[first + cell.descend<Dimension>(point)].first_child;
    if (clearance <= reach || next == 0) return first;
    first = next;
  }
}

void BallTree::find_near(View point, double range, BallList& found) const {
  if (size_ == 0) return;
  if (point.size() == 1) search<1>(enclosing<1>(point, range), point, range, found);
  if (point.size() == 2) search<2>(enclosing<2>(point, range), point, range, found);
  if (point.size() == 3) search<3>(enclosing<3>(point, range), point, range, found);
}

}  // namespace ballpack
