#pragma once

#include <cmath>
#include <cstdint>
#include <span>

namespace ballpack {

struct Range {
  double low;
  double high;
};

// SplitMix64 (Steele, Lea and Flood, 2014). A stream is named by the seed and by the piece of work
// that draws from it, so results do not depend on which thread does that work, or when.
class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t stream, std::uint64_t substream = 0)
      : state_(mix(mix(mix(seed + golden) + stream) + substream)) {}

  std::uint64_t bits() { return mix(state_ += golden); }

  // In [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }

  double log_uniform(Range range) { return log_uniform(range.low, range.high); }

  // In [0, bound).
  std::size_t below(std::size_t bound) { return bits() % bound; }

  // Marsaglia's polar method, which yields two values at a time.
  double normal() {
    if (has_spare_) {
      has_spare_ = false;
      return spare_;
    }
    for (;;) {
      const double u = 2 * uniform() - 1;
      const double v = 2 * uniform() - 1;
      const double square = u * u + v * v;
      if (square >= 1 || u == 0 || v == 0) continue;
      const double factor = std::sqrt(-2 * std::log(square) / square);
      spare_ = v * factor;
      has_spare_ = true;
      return u * factor;
    }
  }

  // Uniform on the unit sphere.
  void direction(std::span<double> out) {
    double square = 0;
    for (double& value : out) {
      value = normal();
      square += value * value;
    }
    const double factor = 1 / std::sqrt(square);
    for (double& value : out) value *= factor;
  }

 private:
  static constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;

  static std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  std::uint64_t state_;
  double spare_ = 0;
  bool has_spare_ = false;
};

// Picks among items that come one by one, each with a chance in proportion to its weight.
class WeightedChoice {
 public:
  // Whether the next item replaces the one picked so far.
  bool takes(double weight, Random& random) {
    total_ += weight;
    return random.uniform() * total_ < weight;
  }

 private:
  double total_ = 0;
};

}  // namespace ballpack
