#pragma once

#include <cstddef>
#include <memory>

namespace ballpack {

inline constexpr std::size_t large_page = std::size_t{1} << 21;

// Memory in large pages, where the system has them. Reading at random from many megabytes is
// otherwise bound by the translation of addresses. It is a mapping of its own, so the host's heap
// stays as it was. Throws std::bad_alloc.
void* map_large_pages(std::size_t bytes);
void unmap_large_pages(void* block, std::size_t bytes);

// Takes those for each array of a large page or more.
template <class Item>
struct LargePageAllocator {
  using value_type = Item;

  LargePageAllocator() = default;
  template <class Other>
  explicit LargePageAllocator(const LargePageAllocator<Other>& /*other*/) {}

  Item* allocate(std::size_t count) {
    if (count * sizeof(Item) < large_page) return std::allocator<Item>().allocate(count);
    return static_cast<Item*>(map_large_pages(count * sizeof(Item)));
  }

  void deallocate(Item* items, std::size_t count) {
    if (count * sizeof(Item) < large_page) return std::allocator<Item>().deallocate(items, count);
    unmap_large_pages(items, count * sizeof(Item));
  }

  bool operator==(const LargePageAllocator&) const = default;
};

}  // namespace ballpack
