#include "greedy/exact/track_queue.hpp"

namespace ballpack {

TrackQueue::TrackQueue(Range radii) {
  nodes_.grow();
  path_[0] = {0, radii};
}

// Under a falling radius, it can begin in the smallest range that holds all that is left of it.
void TrackQueue::add(const Entry& entry, double least) {
  std::size_t level = 0;
  while (falling_ && level + 1 < levels_ && path_[level + 1].radii.low <= least) ++level;
  put_back(level, entry);
}

void TrackQueue::turn_to(double radius, bool falling) {
  radius_ = radius;
  falling_ = falling;
  while (levels_ > 1 &&
         !(radius >= path_[levels_ - 1].radii.low && radius < path_[levels_ - 1].radii.high))
    --levels_;
  while (nodes_[path_[levels_ - 1].node].lower_half != 0) descend();
}

void TrackQueue::descend() {
  const auto [node, radii] = path_[levels_ - 1];
  const double middle = (radii.low + radii.high) / 2;
  const std::uint32_t lower = nodes_[node].lower_half;
  path_[levels_++] =
      radius_ < middle ? Level{lower, {radii.low, middle}} : Level{lower + 1, {middle, radii.high}};
  if (falling_ && radius_ < middle) forget(lower + 1);
}

void TrackQueue::forget(std::uint32_t node) {
  const std::uint32_t lower = nodes_[node].lower_half;
  nodes_[node] = {};
  if (lower == 0) return;
  forget(lower);
  forget(lower + 1);
}

void TrackQueue::split() {
  const auto lower = static_cast<std::uint32_t>(nodes_.size());
  nodes_.grow();
  nodes_.grow();
  nodes_[path_[levels_ - 1].node].lower_half = lower;
  descend();
}

std::pair<std::size_t, double> TrackQueue::lowest() const {
  std::pair<std::size_t, double> least{0, infinity};
  for (std::size_t level = 0; level < levels_; ++level) {
    const TrackHeap& heap = nodes_[path_[level].node].heap;
    if (!heap.empty() && heap.top().key < least.second) least = {level, heap.top().key};
  }
  return least;
}

}  // namespace ballpack
