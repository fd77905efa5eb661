#pragma once

#include "greedy/exact/track_store.hpp"

namespace ballpack {

// The curves of some tracks, laid out for the vector kernel.
class TrackCurves {
 public:
  static constexpr std::size_t width = 8;

  // A row for each number of a Track::Curve.
  struct alignas(64) Block {
    double rows[Track::Curve::numbers][width];
  };

  std::size_t size() const { return tracks_.size(); }
  std::size_t capacity() const { return blocks_.size() * width; }
  const Block& block(std::size_t index) const { return blocks_[index]; }
  TrackId track(std::size_t i) const { return tracks_[i]; }
  bool is_vacant(std::size_t i) const { return number(i, Track::Curve::low) == infinity; }

  Track::Curve curve(std::size_t i) const {
    Track::Curve curve;
    for (std::size_t k = 0; k < Track::Curve::numbers; ++k) curve.at[k] = number(i, k);
    return curve;
  }

  void add(TrackId track, const Track::Curve& curve) {
    if (size() == capacity()) blocks_.emplace_back();
    tracks_.push_back(track);
    set(size() - 1, track, curve);
  }

  void set(std::size_t i, TrackId track, const Track::Curve& curve) {
    tracks_[i] = track;
    for (std::size_t k = 0; k < Track::Curve::numbers; ++k)
      blocks_[i / width].rows[k][i % width] = curve.at[k];
  }

  // It keeps its place, and holds no radius.
  void vacate(std::size_t i) { blocks_[i / width].rows[Track::Curve::low][i % width] = infinity; }

  // The last one takes its place.
  void remove(std::size_t i) {
    set(i, tracks_.back(), curve(size() - 1));
    tracks_.pop_back();
  }

  void truncate(std::size_t count) { tracks_.resize(count); }

 private:
  double number(std::size_t i, std::size_t k) const {
    return blocks_[i / width].rows[k][i % width];
  }

  std::vector<Block> blocks_;
  std::vector<TrackId> tracks_;
};

// These two write whole blocks of `out`, beginning with the one of curve number `first`. A curve
// that has none of the radii gives infinity.
void compute_curves(const TrackCurves& curves, std::size_t first, double radius, double* out);

// At most each curve less tilt · (r − radii.low), over these radii.
void bound_curves(const TrackCurves& curves, std::size_t first, Range radii, double tilt,
                  double* out);

// The place of a least one, or 0 if there are none.
std::size_t place_of_least(View values);

}  // namespace ballpack
