#pragma once

#include "abi/context.hpp"

namespace ballpack {

// Throws unless the context's solver can place balls of these radii in its container.
void check_placing(const ballpack_context& context, View radii);

// As in "max_radius 5", or for a fixed container, its text.
std::string name_of_limit(const ballpack_context& context);

}  // namespace ballpack
