#include "greedy/waiting_tracks.hpp"

#include <bit>
#include <utility>

namespace ballpack {

// Positive doubles have the order of their bits. The leading ones give 128 bins to an octave.
std::size_t WaitingTracks::bin_of(double radius) const {
  return (std::bit_cast<std::uint64_t>(largest_radius_) - std::bit_cast<std::uint64_t>(radius)) >>
         45;
}

void WaitingTracks::add(double opens_at, TrackId track) {
  const std::size_t bin = bin_of(opens_at);
  if (bin < entered_) return ordered_.push({opens_at, track});
  if (bin >= bins_.size()) bins_.resize(bin + 1);
  bins_[bin].push_back({opens_at, track});
}

std::optional<TrackId> WaitingTracks::take(double radius, const TrackStore& store) {
  for (; entered_ < bins_.size() && entered_ <= bin_of(radius); ++entered_) {
    for (const Entry& entry : std::exchange(bins_[entered_], {})) {
      if (!store.holds(entry.track)) continue;
      prefetch(&store[entry.track]);
      ordered_.push(entry);
    }
  }
  while (!ordered_.empty() && ordered_.top().opens_at >= radius) {
    const TrackId track = ordered_.top().track;
    ordered_.pop();
    if (store.holds(track)) return track;
  }
  return std::nullopt;
}

}  // namespace ballpack
