#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "runtime/budget.hpp"

// Fresh memory is slow to touch, so large arrays are filled in steps that a stop can come between.
// Small ones never poll.
namespace ballpack {

inline constexpr std::size_t bytes_per_step = std::size_t{1} << 21;

template <class Item>
void grow_in_steps(std::vector<Item>& items, std::size_t size, Budget& budget) {
  items.reserve(size);
  while (items.size() < size) {
    items.resize(std::min(size, items.size() + bytes_per_step / sizeof(Item)));
    if (items.size() < size) budget.poll();
  }
}

inline void copy_in_steps(std::span<const double> from, std::vector<double>& to, Budget& budget) {
  to.clear();
  to.reserve(from.size());
  while (!from.empty()) {
    const auto step = from.first(std::min(from.size(), bytes_per_step / sizeof(double)));
    to.insert(to.end(), step.begin(), step.end());
    from = from.subspan(step.size());
    if (!from.empty()) budget.poll();
  }
}

}  // namespace ballpack
