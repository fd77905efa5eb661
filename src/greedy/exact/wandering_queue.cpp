#include "greedy/exact/wandering_queue.hpp"

namespace ballpack {

WanderingQueue::WanderingQueue(Range radii) : sleeping_(radii) {
  nodes_.grow();
  path_[0] = {0, radii};
}

void WanderingQueue::add(const TrackBounds& bounds, TrackId track) {
  const QueuedTrack entry{bounds.over(track, path_[0].radii), track};
  if (entry.key < infinity) sleeping_.add(bounds.opens_at(track), entry);
}

void WanderingQueue::begin(const TrackBounds& bounds) {
  radius_ = bounds.problem.radius;
  reached_ = -infinity;
  levels_ = 1;
  sleeping_.look_from(radius_);
  while (nodes_[path_[levels_ - 1].node].lower_half != 0) descend();
  for (std::size_t level = 0; level < levels_; ++level) note_top(level);
}

void WanderingQueue::note_top(std::size_t level) {
  tops_[level] = heap(level).empty() ? infinity : heap(level).top().key;
}

void WanderingQueue::descend() {
  const auto [node, radii] = path_[levels_ - 1];
  if (nodes_[node].lower_half == 0) {
    nodes_[node].lower_half = static_cast<std::uint32_t>(nodes_.size());
    nodes_.grow();
    nodes_.grow();
  }
  const double middle = (radii.low + radii.high) / 2;
  const std::uint32_t lower = nodes_[node].lower_half;
  path_[levels_++] =
      radius_ < middle ? Level{lower, {radii.low, middle}} : Level{lower + 1, {middle, radii.high}};
}

std::optional<TrackId> WanderingQueue::take(const TrackBounds& bounds, double ceiling) {
  for (unsigned round = 1;; ++round) {
    std::size_t lowest = 0;
    double least = sleeping_.least_key();
    for (std::size_t level = 0; level < levels_; ++level) {
      lowest = tops_[level] < least ? level : lowest;
      least = std::min(least, tops_[level]);
    }
    if (!open_.empty() && open_.top().key < infinity &&
        open_.top().key <= std::min(least, ceiling)) {
      reached_ = open_.top().key;
      return taken_.emplace_back(open_.pop()).entry.track;
    }
    if (least == infinity || least > ceiling) return std::nullopt;

    const bool wakes = least == sleeping_.least_key();
    const QueuedTrack entry = wakes ? sleeping_.pop(bounds.store) : heap(lowest).pop(bounds.store);
    note_top(lowest);
    bounds.prefetch_top(heap(lowest));
    if (bounds.store.holds(entry.track))
      open_.push({bounds.over(entry.track, {radius_, radius_}), lowest, entry});
    if (round % 256 == 0) bounds.problem.budget.poll();
  }
}

// A track that came up too soon needs a tighter bound.
void WanderingQueue::end(const TrackBounds& bounds) {
  for (const Open& open : open_.entries()) sink(bounds, open.level, open.entry);
  for (const Open& taken : taken_) heap(taken.level).push(taken.entry);
  open_.clear();
  taken_.clear();
}

// Into both halves of the level's range, but not where it has no pocket. In the half with the
// present radius it sinks on while this query would bring it up again.
void WanderingQueue::sink(const TrackBounds& bounds, std::size_t level, QueuedTrack entry) {
  while (can_sink(level)) {
    if (level + 1 == levels_) descend();
    const Range whole = path_[level].radii;
    const std::uint32_t lower = nodes_[path_[level].node].lower_half;
    const auto [node, radii] = path_[++level];
    entry.key = bounds.over(
        entry.track, node == lower ? Range{radii.high, whole.high} : Range{whole.low, radii.low});
    if (entry.key < infinity) nodes_[node == lower ? lower + 1 : lower].heap.push(entry);
    entry.key = bounds.over(entry.track, radii);
    if (entry.key >= reached_) break;
  }
  if (entry.key < infinity) heap(level).push(entry);
}

}  // namespace ballpack
