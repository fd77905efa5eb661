#include "codebook/kd_tree.hpp"

#include <algorithm>
#include <numeric>

namespace ballpack {
namespace {
constexpr std::size_t leaf_size = 8;
}

KdTree::KdTree(const Packing& packing)
    : balls_(packing.size()), splits_(2 * packing.size() / leaf_size + 1) {
  std::iota(balls_.begin(), balls_.end(), 0);
  build(packing, 0, 0, balls_.size());
  for (const BallId ball : balls_) {
    centers_.insert(centers_.end(), packing.center(ball).begin(), packing.center(ball).end());
  }
}

void KdTree::build(const Packing& packing, std::size_t node, std::size_t first, std::size_t last) {
  if (last - first <= leaf_size) return;
  const std::size_t axis =
      static_cast<std::size_t>(std::ilogb(static_cast<double>(node + 1))) % packing.dimension();
  const std::size_t middle = (first + last) / 2;
  BallId* const balls = balls_.data();
  std::nth_element(balls + first, balls + middle, balls + last, [&](BallId a, BallId b) {
    return packing.center(a)[axis] < packing.center(b)[axis];
  });
  splits_[node] = {packing.center(balls[middle])[axis], axis};
  build(packing, 2 * node + 1, first, middle);
  build(packing, 2 * node + 2, middle, last);
}

void KdTree::visit(View point, std::size_t node, std::size_t first, std::size_t last,
                   Closest& best) const {
  if (last - first <= leaf_size) {
    for (std::size_t i = first; i < last; ++i) {
      best.consider(point, &centers_[i * point.size()], balls_[i]);
    }
    return;
  }
  const double offset = point[splits_[node].axis] - splits_[node].value;
  const std::size_t ends[] = {first, (first + last) / 2, last};
  const auto side = static_cast<std::size_t>(offset >= 0);
  visit(point, 2 * node + 1 + side, ends[side], ends[side + 1], best);
  if (square(offset) <= best.squared) {
    visit(point, 2 * node + 2 - side, ends[1 - side], ends[2 - side], best);
  }
}

BallId KdTree::nearest(View point) const {
  Closest best;
  visit(point, 0, 0, balls_.size(), best);
  return best.ball;
}

}  // namespace ballpack
