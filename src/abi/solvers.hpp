#pragma once

#include "abi/parameters.hpp"
#include "greedy/settings.hpp"

// Wires the `solver` parameter to its implementations, some of which a build may lack.
namespace ballpack {

// Throws if this build lacks the solver.
PlacerSettings placer_settings(const Parameters& parameters);

}  // namespace ballpack
