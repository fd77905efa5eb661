#pragma once

#include <algorithm>

#include "runtime/budget.hpp"

namespace ballpack {

// Calls work(first, last, worker) for each chunk of the items below `count`, on the budget's
// threads. A single chunk costs no thread and no allocation.
template <class Work>
void in_chunks(std::size_t count, std::size_t chunk, Budget& budget, Work work) {
  const auto do_chunk = [&](std::size_t index, std::size_t worker) {
    budget.poll();
    work(index * chunk, std::min(count, (index + 1) * chunk), worker);
  };
  if (count <= chunk) return do_chunk(0, 0);
  budget.workers().for_each((count + chunk - 1) / chunk, std::ref(do_chunk));
}

}  // namespace ballpack
