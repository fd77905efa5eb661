#pragma once

#include <optional>

#include "greedy/exact/track_store.hpp"

namespace ballpack {

// The tracks that a falling radius has yet to reach. They lie unsorted in narrow bins of radii, and
// only the bin that the radius has entered is put in order.
class WaitingTracks {
 public:
  explicit WaitingTracks(double largest_radius) : largest_radius_(largest_radius) {}

  void add(double opens_at, TrackId track);

  // Takes out a track that is still in the store and that opens at this radius or above.
  std::optional<TrackId> take(double radius, const TrackStore& store);

 private:
  using Entry = QueuedTrack;  // the key is minus the radius at which it opens

  std::size_t bin_of(double radius) const;

  double largest_radius_;
  std::vector<std::vector<Entry>> bins_;  // from the largest radius down
  std::size_t entered_ = 0;               // this many bins have moved to `ordered_`
  TrackHeap ordered_;
};

}  // namespace ballpack
