#pragma once

#include "optimize/relaxer.hpp"

namespace ballpack {

// Relaxes a start under falling pressures, and gives about the objective that it tends to. It gives
// up, with a value above `to_beat`, once that is out of reach.
double screen(Relaxer& relaxer, Layout& x, double softness, double last_softness, double scale,
              double to_beat);

}  // namespace ballpack
