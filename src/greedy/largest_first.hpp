#pragma once

#include "geometry/packing.hpp"

namespace ballpack {

// Hands out radii from the largest down, equal ones in their given order. A heap, because sorting a
// million of them could not be interrupted.
class LargestFirst {
 public:
  explicit LargestFirst(View radii);

  double next();

  static constexpr BallId no_turn = std::numeric_limits<BallId>::max();

  // For each of the given radii, its turn if it was among the first `count` that were handed out.
  BallList turns_in_given_order(std::size_t count) const;

 private:
  struct Entry {
    double radius;
    BallId index;
    bool operator<(const Entry& other) const {
      return radius < other.radius || (radius == other.radius && index > other.index);
    }
  };

  std::vector<Entry> entries_;  // the heap, then those handed out, latest first
  std::size_t waiting_;
  bool sorted_ = false;
};

}  // namespace ballpack
