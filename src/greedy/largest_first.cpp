#include "greedy/largest_first.hpp"

#include <algorithm>
#include <functional>

namespace ballpack {

LargestFirst::LargestFirst(View radii) : waiting_(radii.size()) {
  entries_.reserve(radii.size());
  for (const double radius : radii) {
    entries_.push_back({radius, static_cast<BallId>(entries_.size())});
  }
  sorted_ = std::is_sorted(radii.begin(), radii.end(), std::greater<>());
  if (sorted_) {
    std::reverse(entries_.begin(), entries_.end());
  } else {
    std::make_heap(entries_.begin(), entries_.end());
  }
}

double LargestFirst::next() {
  if (!sorted_) std::pop_heap(entries_.data(), entries_.data() + waiting_);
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
