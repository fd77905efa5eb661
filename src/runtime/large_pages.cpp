#include "runtime/large_pages.hpp"

#include <cstdint>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ballpack {

#ifdef __linux__

namespace {

std::size_t in_whole_pages(std::size_t bytes) {
  return (bytes + large_page - 1) / large_page * large_page;
}

}  // namespace

// One page more is mapped, and what lies outside the aligned part is given back.
void* map_large_pages(std::size_t bytes) {
  const std::size_t length = in_whole_pages(bytes);
  void* const mapped = mmap(nullptr, length + large_page, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t skipped = in_whole_pages(address) - address;
  char* const block = static_cast<char*>(mapped) + skipped;
  if (skipped > 0) munmap(mapped, skipped);
  munmap(block + length, large_page - skipped);
  madvise(block, length, MADV_HUGEPAGE);  // If that is refused, small pages do.
  return block;
}

void unmap_large_pages(void* block, std::size_t bytes) {
  munmap(block, in_whole_pages(bytes));
}

#else

constexpr std::align_val_t cache_line{64};

void* map_large_pages(std::size_t bytes) {
  return operator new(bytes, cache_line);
}

void unmap_large_pages(void* block, std::size_t /*bytes*/) {
  operator delete(block, cache_line);
}

#endif

}  // namespace ballpack
