#pragma once

#include <vector>

#include "runtime/large_pages.hpp"

namespace ballpack {

// An array that grows a chunk at a time. Moving a million items at once would hold up a cancel.
template <class Item>
class Chunked {
 public:
  std::size_t size() const { return size_; }
  Item& operator[](std::size_t i) { return chunks_[i / chunk_size][i % chunk_size]; }
  const Item& operator[](std::size_t i) const { return chunks_[i / chunk_size][i % chunk_size]; }

  template <class... Arguments>
  void grow(const Arguments&... arguments) {
    if (size_ / chunk_size == chunks_.size()) add_chunk();
    Item& item = blocks_.back().emplace_back(arguments...);
    chunks_.back() = &item - size_++ % chunk_size;
  }

  // It cannot be copied, since the chunks point into the blocks.
  Chunked() = default;
  Chunked(Chunked&&) noexcept = default;
  Chunked& operator=(Chunked&&) noexcept = default;

 private:
  static constexpr std::size_t chunk_size = 1024;
  using Block = std::vector<Item, LargePageAllocator<Item>>;

  // The first one grows as it is filled. Once there are many, they share blocks of large pages.
  void add_chunk() {
    constexpr std::size_t chunks_in_two_pages = 2 * large_page / (chunk_size * sizeof(Item));
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < chunk_size) {
      Block block;
      if (size_ > 0)
        block.reserve(chunk_size * (size_ * sizeof(Item) < large_page ? 1 : chunks_in_two_pages));
      blocks_.push_back(std::move(block));
    }
    chunks_.emplace_back();
  }

  std::vector<Block> blocks_;
  std::vector<Item*> chunks_;
  std::size_t size_ = 0;
};

}  // namespace ballpack
