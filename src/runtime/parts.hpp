#pragma once

#include <algorithm>
#include <array>

#include "runtime/workers.hpp"

namespace ballpack {

// Shares short loops among the workers. How a loop is cut does not depend on the threads, and
// results are gathered in order, so the bits do not either.
class Parts {
 public:
  static constexpr std::size_t most = 64;

  Parts() = default;
  Parts(std::size_t count, Workers& workers) : count_(std::min(count, most)), workers_(&workers) {}

  std::size_t count() const { return count_; }

  // Where a part of so many items begins. All parts but the last hold a multiple of 32.
  std::size_t first(std::size_t part, std::size_t items) const {
    return part >= count_ ? items : items / 32 * part / count_ * 32;
  }

  // Calls work(item) for each item below `items`.
  template <class Work>
  void for_each(std::size_t items, Work work) const {
    if (count_ > 1) return workers_->for_each(items, [&](std::size_t i, std::size_t) { work(i); });
    for (std::size_t item = 0; item < items; ++item) work(item);
  }

  // Calls work(first, last) for each part of so many items.
  template <class Work>
  void share(std::size_t items, Work work) const {
    for_each(count_, [&](std::size_t part) { work(first(part, items), first(part + 1, items)); });
  }

  // The same, adding up the results with +=.
  template <class Work>
  auto sum(std::size_t items, Work work) const {
    if (count_ == 1) return work(0, items);
    std::array<decltype(work(0, 0)), most> results{};
    for_each(count_, [&](std::size_t part) {
      results[part] = work(first(part, items), first(part + 1, items));
    });
    for (std::size_t part = 1; part < count_; ++part) results[0] += results[part];
    return results[0];
  }

 private:
  std::size_t count_ = 1;
  Workers* workers_ = nullptr;
};

}  // namespace ballpack
