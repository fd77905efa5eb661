#pragma once

#include <array>

#include "greedy/exact/track_store.hpp"
#include "runtime/chunked.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// Tracks by lower bounds that each hold over some range of radii. The ranges form a binary tree,
// and a track sinks into smaller ones, with tighter bounds, only when its bound has been too low
// for a query.
class TrackQueue {
 public:
  using Entry = QueuedTrack;  // the key is the bound

  explicit TrackQueue(Range radii = {0, 0});

  // For a track that has no points below the radius `least`.
  void add(const Entry& entry, double least);

  // Begins a query. With `falling`, no later one will have a larger radius.
  void turn_to(double radius, bool falling);

  // The level of the tree with the least bound for this radius, and that bound.
  std::pair<std::size_t, double> lowest() const;

  Entry pop(std::size_t level) { return nodes_[path_[level].node].heap.pop(); }
  const TrackHeap& heap(std::size_t level) const { return nodes_[path_[level].node].heap; }
  void put_back(std::size_t level, const Entry& entry) { push(path_[level].node, entry); }
  bool can_sink(std::size_t level) const { return level + 1 < most_levels; }

  // Into both halves of the level's range, with bound_over(radii); not where that is infinite. In
  // the half with the present radius it sinks on while its bound is below `enough`.
  template <class Bound>
  void sink(std::size_t level, Entry entry, double enough, Bound bound_over) {
    do {
      if (level + 1 == levels_) split();
      const Range whole = path_[level].radii;
      const std::uint32_t lower = nodes_[path_[level].node].lower_half;
      const auto [node, radii] = path_[++level];
      if (node != lower || !falling_) {
        entry.key =
            bound_over(node == lower ? Range{radii.high, whole.high} : Range{whole.low, radii.low});
        if (entry.key < infinity) push(node == lower ? lower + 1 : lower, entry);
      }
      entry.key = bound_over(radii);
    } while (entry.key < enough && can_sink(level));
    if (entry.key < infinity) put_back(level, entry);
  }

 private:
  static constexpr std::size_t most_levels = 30;

  struct Node {
    TrackHeap heap;
    std::uint32_t lower_half = 0;  // the upper one follows it; 0 if there are none
  };

  struct Level {
    std::uint32_t node;
    Range radii;
  };

  void push(std::uint32_t node, const Entry& entry) { nodes_[node].heap.push(entry); }
  void split();
  void descend();
  void forget(std::uint32_t node);

  Chunked<Node> nodes_;
  std::array<Level, most_levels> path_{};  // from the root to the radius
  std::size_t levels_ = 1;
  double radius_ = 0;
  bool falling_ = false;
};

}  // namespace ballpack
