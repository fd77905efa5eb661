#pragma once

#include "geometry/neighbor_index.hpp"

namespace ballpack {

// A step asks several times for the balls about one place. The last answer serves while it covers
// the question and the index has not grown.
class NearCache {
 public:
  // Later questions will reach this far, so the earlier ones look as far.
  void expect(double range) { expected_ = range; }

  // As NeighborIndex::find_near. It must always be given the same index.
  void find_near(const NeighborIndex& index, View x, double range, BallList& found) {
    if (index.size() != count_ || center_.empty() || distance(x, center_) + range > range_) {
      range_ = std::max(range, expected_);
      index.find_near(x, range_, balls_);
      center_.assign(x.begin(), x.end());
      count_ = index.size();
    }
    found = balls_;
  }

 private:
  std::size_t count_ = 0;
  Point center_;
  double range_ = 0;
  double expected_ = 0;
  BallList balls_;
};

}  // namespace ballpack
