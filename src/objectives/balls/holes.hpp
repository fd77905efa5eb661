#pragma once

#include "optimize/problem.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// Another place for one ball: the roomiest that some random probes slide into.
Point find_hole(const Problem& problem, const Layout& x, std::size_t ball, Random& random);

}  // namespace ballpack
