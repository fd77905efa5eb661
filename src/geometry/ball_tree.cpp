#include "geometry/ball_tree.hpp"

#include <algorithm>
#include <bit>

namespace ballpack {

std::uint32_t BallTree::Cell::descend(View point) {
  std::uint32_t child = 0;
  half_width /= 2;
  for (std::size_t k = 0; k < point.size(); ++k) {
    const bool above = point[k] >= middle[k];
    child |= static_cast<std::uint32_t>(above) << k;
    middle[k] += above ? half_width : -half_width;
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
  insert(ball, center.size(), 0, {{}, half_width_});
  ++size_;
}

void BallTree::insert(const Ball& ball, std::size_t dimension, std::uint32_t node, Cell cell) {
  const View center(ball.center.data(), dimension);
  const double reach = ball.reach;
  for (;; node = nodes_[node].first_child + cell.descend(center)) {
    for (std::size_t k = 0; k < center.size(); ++k) {
      nodes_[node].low[k] = std::min(nodes_[node].low[k], center[k] - reach);
      nodes_[node].high[k] = std::max(nodes_[node].high[k], center[k] + reach);
    }
    if (nodes_[node].first_child != 0) continue;
    if (nodes_[node].count < leaf_capacity) break;

    const std::uint32_t first = add_children(center.size());
    const auto residents = buckets_[nodes_[node].bucket];
    spare_buckets_.push_back(nodes_[node].bucket);
    nodes_[node].first_child = first;
    for (const Ball& resident : residents) insert(resident, dimension, node, cell);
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

// Tests are gathered into bit masks, because branching on each would mispredict half the time.
template <std::size_t Dimension>
unsigned BallTree::near_children(const Node& parent, View point, double range) const {
  unsigned near = 0;
  for (unsigned child = 0; child < 1U << Dimension; ++child) {
    const Node& node = nodes_[parent.first_child + child];
    double gap = -infinity;
    for (std::size_t k = 0; k < Dimension; ++k) {
      gap = std::max(gap, std::max(node.low[k] - point[k], point[k] - node.high[k]));
    }
    near |= static_cast<unsigned>(gap <= range) << child;
  }
  return near;
}

template <std::size_t Dimension>
void BallTree::search_leaf(const Node& leaf, View point, double range, BallList& found) const {
  const auto& balls = buckets_[leaf.bucket];
  unsigned near = 0;
  for (std::uint32_t i = 0; i < leaf.count; ++i) {
    double apart = 0;
    for (std::size_t k = 0; k < Dimension; ++k) apart += square(balls[i].center[k] - point[k]);
    near |= static_cast<unsigned>(apart <= square(balls[i].reach + range)) << i;
  }
  for (; near != 0; near &= near - 1) found.push_back(balls[std::countr_zero(near)].id);
}

// Breadth first, asking for each node's contents as it is queued: a large tree is not in the cache,
// and the misses of one level then overlap. `found` serves as the queue too, with the nodes marked.
template <std::size_t Dimension>
void BallTree::search(View point, double range, BallList& found) const {
  constexpr BallId mark = 1U << 31;
  found.push_back(mark);
  for (std::size_t next = found.size() - 1; next < found.size(); ++next) {
    if (found[next] < mark) continue;
    const Node& parent = nodes_[found[next] - mark];
    if (parent.first_child == 0) {
      search_leaf<Dimension>(parent, point, range, found);
      continue;
    }
    for (unsigned near = near_children<Dimension>(parent, point, range); near != 0;
         near &= near - 1) {
      const std::uint32_t child = parent.first_child + std::countr_zero(near);
      const Node& node = nodes_[child];
      found.push_back(child + mark);
      if (node.first_child != 0) {
        prefetch(&nodes_[node.first_child], 1U << Dimension);
      } else {
        prefetch(buckets_[node.bucket].data(), node.count);
      }
    }
  }
  std::erase_if(found, [](BallId entry) { return entry >= mark; });
}

void BallTree::find_near(View point, double range, BallList& found) const {
  if (size_ == 0) return;
  if (point.size() == 1) search<1>(point, range, found);
  if (point.size() == 2) search<2>(point, range, found);
  if (point.size() == 3) search<3>(point, range, found);
}

}  // namespace ballpack
