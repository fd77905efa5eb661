#pragma once

#include <array>

#include "greedy/exact/sleeping_tracks.hpp"
#include "greedy/exact/track_queue.hpp"

namespace ballpack {

// For radii in any order. A track sleeps until a query first reaches its bound. From then on each
// bound holds over some range of radii. The ranges form a binary tree, and a track sinks into
// smaller ones, with tighter bounds, only if its bound is too low for the queries there.
class WanderingQueue final : public TrackQueue {
 public:
  explicit WanderingQueue(Range radii);

  void add(const TrackBounds& bounds, TrackId track) override;
  void begin(const TrackBounds& bounds) override;
  std::optional<TrackId> take(const TrackBounds& bounds, double ceiling) override;
  void end(const TrackBounds& bounds) override;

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

  struct Open {
    double key;  // at the present radius
    std::size_t level;
    QueuedTrack entry;
  };

  TrackHeap& heap(std::size_t level) { return nodes_[path_[level].node].heap; }
  bool can_sink(std::size_t level) const { return level + 1 < most_levels; }
  void descend();
  void note_top(std::size_t level);
  void sink(const TrackBounds& bounds, std::size_t level, QueuedTrack entry);

  SleepingTracks sleeping_;
  Chunked<Node> nodes_;
  std::array<Level, most_levels> path_{};  // from the root to the radius
  std::size_t levels_ = 1;
  double radius_ = 0;
  double reached_ = -infinity;  // the bound of the latest track handed out

  // Of one query.
  std::array<double, most_levels> tops_{};  // the least key at each level
  MinHeap<Open> open_;
  std::vector<Open> taken_;
};

}  // namespace ballpack
