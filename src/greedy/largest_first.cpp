#include "greedy/largest_first.hpp"

#include <algorithm>
#include <functional>
#include <numbers>
#include <set>

#include "greedy/tuning.hpp"

namespace ballpack {

LargestFirst::LargestFirst(View radii) : waiting_(radii.size()), sorted_from_(radii.size()) {
  entries_.reserve(radii.size());
  for (const double radius : radii) {
    entries_.push_back({radius, static_cast<BallId>(entries_.size())});
  }
  if (!std::is_sorted(radii.begin(), radii.end(), std::greater<>())) return;
  std::reverse(entries_.begin(), entries_.end());
  sorted_from_ = 0;
}

double LargestFirst::next() {
  if (waiting_ == sorted_from_) sort_next_part();
  return entries_[--waiting_].radius;
}

void LargestFirst::sort_next_part() {
  constexpr std::size_t most_to_sort = 1 << 14;
  Entry* const all = entries_.data();
  while (waiting_ - cuts_.back() > most_to_sort) {
    const std::size_t middle = (cuts_.back() + waiting_) / 2;
    std::nth_element(all + cuts_.back(), all + middle, all + waiting_);
    cuts_.push_back(middle);
  }
  sorted_from_ = cuts_.back();
  cuts_.pop_back();
  std::sort(all + sorted_from_, all + waiting_);
}

BallList LargestFirst::turns_in_given_order(std::size_t count) const {
  BallList turns(entries_.size(), no_turn);
  for (BallId turn = 0; turn < count; ++turn) {
    turns[entries_[entries_.size() - 1 - turn].index] = turn;
  }
  return turns;
}

// Steps of the golden ratio sample a list evenly, whatever period it has.
Outlook outlook_of(View radii, std::size_t placed) {
  if (radii.empty()) return {0};
  const double least = *std::min_element(radii.begin(), radii.end());
  if (radii.size() <= placed) return {least};
  std::set<double> sizes;
  for (std::size_t i = 0; i < placer_tuning::radii_in_sample; ++i) {
    const double share = std::fmod(static_cast<double>(i) * std::numbers::phi, 1);
    sizes.insert(radii[static_cast<std::size_t>(share * static_cast<double>(radii.size()))]);
  }
  return {least, sizes.size() > placer_tuning::few_sizes};
}

}  // namespace ballpack
