#pragma once

#include <cstddef>
#include <vector>

namespace ballpack {

// An array that grows a chunk at a time. Moving a million items at once would hold up a cancel.
template <class Item>
class Chunked {
 public:
  std::size_t size() const { return size_; }
  Item& operator[](std::size_t i) { return chunks_[i / chunk_size][i % chunk_size]; }
  const Item& operator[](std::size_t i) const { return chunks_[i / chunk_size][i % chunk_size]; }

  void grow() {
    if (size_ / chunk_size == chunks_.size())
      chunks_.emplace_back().reserve(size_ > 0 ? chunk_size : 0);
    chunks_.back().emplace_back();
    ++size_;
  }

 private:
  static constexpr std::size_t chunk_size = 1024;

  std::vector<std::vector<Item>> chunks_;
  std::size_t size_ = 0;
};

}  // namespace ballpack
