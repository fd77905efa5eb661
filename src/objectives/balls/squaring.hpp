#pragma once

#include "objectives/balls/goal.hpp"

namespace ballpack {

// Balls that exactly span a fixed wall are valid only at round coordinates, and a round wall has
// those only on the axes. This turns a layout so, and moves each coordinate that is nearly on an
// axis or a wall onto it. The result may overlap.
Layout squared_up(const BallProblem& problem, Layout x, Budget& budget);

}  // namespace ballpack
