#pragma once

#include "codebook/noise.hpp"
#include "codebook/signals.hpp"

namespace ballpack {

// The mutual information is the rate of a symbol-wise receiver, and the generalised one that of a
// bit-wise receiver.
enum class Receiver { symbol_wise, bit_wise };

// The bits that the receiver tells apart; 0 for a symbol-wise one. Throws unless it can take this
// many points.
int bits_for(Receiver receiver, std::size_t count);

// No signal set carries this many bits per point at a lower SNR.
double shannon_snr_db(std::size_t dimension, double bits);

// Information rates in white Gaussian noise, for signal sets of one size. The noise is a fixed
// sample, so a result depends on nothing but the points.
class RateMeter {
 public:
  // How many samples to take, and how many of the first points stand for all.
  struct Effort {
    std::size_t samples;
    std::size_t senders;
  };

  RateMeter(std::size_t dimension, std::size_t count, Receiver receiver, Budget& budget);

  int bits() const { return bits_; }
  Effort full_effort() const { return full_; }

  // In bits per point.
  double rate(const Signals& signals, double snr_db, Effort effort, Budget& budget) const;

  // The SNR at which the rate is this share of log₂ N.
  double required_snr_db(const Signals& signals, double share, Effort effort, Budget& budget) const;

 private:
  int bits_;
  Effort full_;
  Noise noise_;
};

}  // namespace ballpack
