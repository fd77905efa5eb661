#pragma once

#include "codebook/noise.hpp"
#include "codebook/signals.hpp"

namespace ballpack {

// The points that one sent point may be mistaken for, in noise of variance 1. Beside the sent
// point, one at the offset a has the likelihood exp(z·a − ‖a‖²/2) under the noise z.
struct Rivals {
  std::size_t dimension;
  int bits;                                 // of a label; 0 for a symbol-wise receiver
  std::span<const float> log_weights = {};  // of all signals; empty if they are equally likely
  std::vector<float> offsets = {};
  std::vector<float> levels = {};  // −‖a‖²/2, plus the log of its odds against the sent one
  BallList differing = {};         // the bits in which its label differs from the sent one
  std::vector<float> scratch = {};

  void gather(const Signals& signals, std::size_t sent, const BallList& others, double gain);
};

std::vector<float> log_weights_of(const Signals& signals);

// These sum over some blocks of noise, and give nats.

// The entropy of the receiver's belief: about the point, or summed over the bits. Its mean is the
// rate lost to the noise, and it varies far less than the surprise at what was sent.
double sum_of_entropies(Rivals& rivals, const Noise& noise, std::size_t first, std::size_t blocks);

// The surprise at what was sent, with its gradient in the sent point. The receiver is matched, so
// the point's part as a rival of the others adds nothing to the mean gradient.
double sum_of_surprises(Rivals& rivals, const Noise& noise, std::size_t first, std::size_t blocks,
                        Span gradient);

}  // namespace ballpack
