#pragma once

#include "codebook/signals.hpp"

namespace ballpack {

// For signals on a line, times `gain`, in noise of variance 1: the receiver's mean surprise at each
// one when it is sent, in nats. That is about the signal, or summed over its `bits` unless that is
// 0.
std::vector<double> surprises_on_line(const Signals& levels, int bits, double gain);

}  // namespace ballpack
