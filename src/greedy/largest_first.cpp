#include "greedy/largest_first.hpp"

#include <algorithm>

namespace ballpack {

LargestFirst::LargestFirst(View radii) : waiting_(radii.size()) {
  entries_.reserve(radii.size());
  for (const double radius : radii) {
    entries_.push_back({radius, static_cast<BallId>(entries_.size())});
  }
  std::make_heap(entries_.begin(), entries_.end());
}

double LargestFirst::next() {
  std::pop_heap(entries_.data(), entries_.data() + waiting_);
  return entries_[--waiting_].radius;
}

BallList LargestFirst::turns_in_given_order(std::size_t count) const {
  BallList turns(entries_.size(), no_turn);
  for (BallId turn = 0; turn < count; ++turn) {
    turns[entries_[entries_.size() - 1 - turn].index] = turn;
  }
  return turns;
}

}  // namespace ballpack
