#include "greedy/exact/waiting_tracks.hpp"

#include <bit>

namespace ballpack {

// Positive doubles have the order of their bits. The leading ones give 128 bins to an octave.
std::size_t WaitingTracks::bin_of(double radius) const {
  return (std::bit_cast<std::uint64_t>(largest_radius_) - std::bit_cast<std::uint64_t>(radius)) >>
         45;
}

void WaitingTracks::add(double opens_at, TrackId track) {
  const std::size_t bin = bin_of(opens_at);
  if (bin < entered_) return ordered_.push({-opens_at, track});
  if (bin >= bins_.size()) bins_.resize(bin + 1);
  bins_[bin].push_back({-opens_at, track});
}

std::optional<TrackId> WaitingTracks::take(double radius, const TrackStore& store) {
  for (; entered_ < bins_.size() && entered_ <= bin_of(radius); ++entered_) {
    const std::vector<Entry> bin = std::move(bins_[entered_]);
    for (std::size_t i = 0; i < bin.size(); ++i) {
      if (i + 16 < bin.size()) store.prefetch_label(bin[i + 16].track);
      if (store.holds(bin[i].track)) ordered_.push(bin[i]);
    }
  }
  while (!ordered_.empty() && -ordered_.top().key >= radius) {
    const TrackId track = ordered_.pop().track;
    if (!ordered_.empty()) store.prefetch_track(ordered_.top().track);
    if (store.holds(track)) return track;
  }
  return std::nullopt;
}

}  // namespace ballpack
