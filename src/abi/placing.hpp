#pragma once

#include "abi/context.hpp"

namespace ballpack {

// Places balls of the parameter `radius`. Throws Full or Stopped with those that were placed kept,
// and takes them back after any other exception.
void insert_equal(ballpack_context& context, std::size_t count, Budget& budget);

}  // namespace ballpack
