#pragma once

#include "fill/fill.hpp"

namespace ballpack {

// The balls held and as many more as the best grid has room for, if that is any. Held balls of the
// new ones' radius take places on the grid, unless they are pinned; all others stay where they are.
std::optional<Packing> filled_by_grid(const Packing& held, const FillSettings& settings,
                                      Budget& budget);

}  // namespace ballpack
