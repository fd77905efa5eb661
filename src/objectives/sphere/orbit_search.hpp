#pragma once

#include "construct/code.hpp"
#include "optimize/problem.hpp"

namespace ballpack {

// Looks for a good code among unions of orbits: of random groups with orders in this range, in
// random representations. It stays with a representation while that looks promising, and ends after
// `work` multiplications. The code has the problem's count or a little more; it is empty if none
// was found. `scale` is about the objective's value.
Code search_orbits(const Problem& problem, Range orders, double scale, double work, Random& random,
                   Budget& budget);

}  // namespace ballpack
