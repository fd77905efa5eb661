#include "objectives/sphere/screening.hpp"

#include <algorithm>

#include "objectives/sphere/tuning.hpp"

namespace ballpack {

double screen(Relaxer& relaxer, Layout& x, double softness, double last_softness, double scale,
              double to_beat) {
  for (;; softness = std::max(softness / code_tuning::screening_fall, last_softness)) {
    const Relaxer::Outcome outcome = relaxer.relax(x, relaxer.pressure_for(softness, scale),
                                                   {5e-3, code_tuning::screening_steps, to_beat});
    if (outcome.bound > to_beat || softness <= last_softness) return outcome.estimate;
  }
}

}  // namespace ballpack
