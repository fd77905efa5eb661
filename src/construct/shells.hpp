#pragma once

#include <utility>

#include "construct/code.hpp"
#include "runtime/budget.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// The 120 vertices of the 600-cell.
Code icosians();

// The shortest vectors of E₈ (240), of the Barnes–Wall lattice (4,320) and of Leech's (196,560).
Code e8_shell(Budget& budget);
Code barnes_wall_shell(Budget& budget);
Code leech_shell(Budget& budget);

// The lattice points around a deep hole halfway between two of them, as seen from there, for the
// lattice that has this shell of shortest vectors. The second result is their largest cosine.
std::pair<Code, double> around_a_deep_hole(const Code& shell, Random& random, Budget& budget);

// The neighbours of a ball in a packing by Construction A: the axes, and all signs on a family of
// 4-sets that share at most two places. A local search finds the family.
Code construction_a_shell(std::size_t dimension, Random& random, Budget& budget);

}  // namespace ballpack
