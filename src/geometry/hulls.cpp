#include "geometry/hulls.hpp"

#include <algorithm>
#include <utility>

namespace ballpack {
namespace {

constexpr std::size_t hulls_in_block = RoughBlocks::width;

// New hulls lie anywhere, so each query reads their blocks until all are rearranged.
constexpr std::size_t arranged_per_new_hull = 16;

}  // namespace

void Hulls::BallArray::set(std::size_t slot, View middle, double radius, double scale) {
  if (slot == radii.size()) {
    if (slot % hulls_in_block == 0) rough.add_block();
    middles.resize(middles.size() + middle.size());
    radii.push_back(0);
  }
  for (std::size_t k = 0; k < middle.size(); ++k) middles[slot * middle.size() + k] = middle[k];
  radii[slot] = radius;
  rough.set(slot, RoughBall(middle, radius, scale));
}

void Hulls::set(std::size_t hull, View middle, double radius) {
  if (hull == slots_.size()) {
    slots_.push_back(static_cast<BallId>(hull));
    order_.push_back(static_cast<BallId>(hull));
    if (hull % hulls_in_block == 0) blocks_.set(hull / hulls_in_block, middle, 0, scale_);
  }
  hulls_.set(slots_[hull], middle, radius, scale_);
  enclose_in_block(slots_[hull]);
  if (slots_.size() > arranged_ + arranged_ / arranged_per_new_hull + hulls_in_block) rearrange();
}

void Hulls::find(const RoughQuery& query, BallList& found) const {
  found.assign(1, 0);
  scan_rough(blocks_.rough, blocks_.rough.blocks(), query, found);
  scan_rough(hulls_.rough, 1, query, found);
  for (BallId& slot : found) slot = order_[slot];
}

void Hulls::enclose_in_block(std::size_t slot) {
  const std::size_t block = slot / hulls_in_block;
  const double reach = distance(hulls_.middle(slot), blocks_.middle(block)) + hulls_.radii[slot];
  if (reach > blocks_.radii[block]) blocks_.set(block, blocks_.middle(block), reach, scale_);
}

// Halves them across their widest axis, again and again.
void Hulls::sort_into_blocks(std::span<BallId> hulls) const {
  if (hulls.size() <= hulls_in_block) return;
  const auto along = [&](std::size_t axis) {
    return [this, axis](BallId a, BallId b) { return middle(a)[axis] < middle(b)[axis]; };
  };
  std::pair<double, std::size_t> widest{0, 0};
  for (std::size_t axis = 0; axis < hulls_.rough.dimension(); ++axis) {
    const auto [low, high] = std::minmax_element(hulls.begin(), hulls.end(), along(axis));
    widest = std::max(widest, {middle(*high)[axis] - middle(*low)[axis], axis});
  }
  const std::size_t half = (hulls.size() / hulls_in_block + 1) / 2 * hulls_in_block;
  std::nth_element(hulls.begin(), hulls.begin() + static_cast<std::ptrdiff_t>(half), hulls.end(),
                   along(widest.second));
  sort_into_blocks(hulls.first(half));
  sort_into_blocks(hulls.subspan(half));
}

void Hulls::rearrange() {
  sort_into_blocks(order_);
  const BallArray before = hulls_;
  Point mean(hulls_.rough.dimension());
  for (std::size_t first = 0; first < order_.size(); first += hulls_in_block) {
    const std::size_t last = std::min(first + hulls_in_block, order_.size());
    scale(mean, 0);
    for (std::size_t slot = first; slot < last; ++slot) {
      const BallId former = std::exchange(slots_[order_[slot]], static_cast<BallId>(slot));
      hulls_.set(slot, before.middle(former), before.radii[former], scale_);
      add_scaled(mean, 1 / static_cast<double>(last - first), before.middle(former));
    }
    blocks_.set(first / hulls_in_block, mean, 0, scale_);
    for (std::size_t slot = first; slot < last; ++slot) enclose_in_block(slot);
  }
  arranged_ = order_.size();
}

}  // namespace ballpack
