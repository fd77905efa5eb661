#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace ballpack {

// Entries by the least `key`. Each node has four children, chosen among without branches: that
// halves the cache misses of a large heap, and spares the mispredictions of the standard one.
template <class Entry>
class MinHeap {
 public:
  bool empty() const { return entries_.empty(); }
  const Entry& top() const { return entries_[0]; }

  // Its key must stay.
  Entry& top() { return entries_[0]; }

  // In no order.
  const std::vector<Entry>& entries() const { return entries_; }

  void clear() { entries_.clear(); }

  void push(Entry entry) {
    entries_.emplace_back();
    rise(entries_.size() - 1, entry);
  }

  // The vacancy sinks to a leaf, and the last entry rises from there, which is seldom far.
  Entry pop() {
    const Entry least = entries_[0];
    const std::size_t last = entries_.size() - 1;
    std::size_t vacancy = 0;
    for (std::size_t first = 1; first <= last; first = 4 * vacancy + 1) {
      const auto child = [&](std::size_t i) { return std::min(first + i, last); };
      const std::size_t next = lesser(lesser(child(0), child(1)), lesser(child(2), child(3)));
      entries_[vacancy] = entries_[next];
      vacancy = next;
    }
    rise(vacancy, entries_[last]);
    entries_.pop_back();
    return least;
  }

 private:
  std::size_t lesser(std::size_t a, std::size_t b) const {
    return a + (b - a) * static_cast<std::size_t>(entries_[b].key < entries_[a].key);
  }

  void rise(std::size_t vacancy, Entry entry) {
    for (; vacancy > 0 && entry.key < entries_[(vacancy - 1) / 4].key; vacancy = (vacancy - 1) / 4)
      entries_[vacancy] = entries_[(vacancy - 1) / 4];
    entries_[vacancy] = entry;
  }

  std::vector<Entry> entries_;
};

}  // namespace ballpack
