#pragma once

#include "objectives/lines/soft_lines.hpp"

namespace ballpack {

// Turns line `moved` into a large gap among the first `others`. The vectors have any one length.
void move_to_gap(const LineSpace& space, Layout& x, std::size_t moved, std::size_t others,
                 Random& random, Budget& budget);

// From `held` lines to the space's count: it drops some at random or about one direction, or adds
// some in gaps.
Layout with_right_count(const LineSpace& space, const Layout& x, std::size_t held, Random& random,
                        Budget& budget);

// Takes relaxed lines toward another optimum.
void hop_lines(const Problem& problem, const LineSpace& space, SoftLines& soft, double pressure,
               Layout& x, Random& random, Budget& budget);

}  // namespace ballpack
