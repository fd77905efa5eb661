#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/budget.hpp"

namespace ballpack {

// A fixed, evenly spread sample of white Gaussian noise: Richtmyer's sequence, the multiples of the
// square roots of the primes, through Box and Muller's transform.
class Noise {
 public:
  // A block is `dimension` rows of this many draws. The kernels use each draw and its negative.
  static constexpr std::size_t width = 8;
  static constexpr std::size_t samples_per_block = 2 * width;

  Noise(std::size_t dimension, std::size_t blocks, std::uint64_t seed, Budget& budget);

  // Past the end of the table, the same rows serve other coordinates. The two rows of one transform
  // stay together, since either depends on the other's next draws.
  const float* block(std::size_t number) const {
    const std::size_t shift = 2 * (number / blocks_ % ((dimension_ + 1) / 2));
    return &rows_[(number % blocks_ * dimension_ + shift) * width];
  }

 private:
  std::size_t dimension_;
  std::size_t blocks_;
  std::vector<float> rows_;
};

}  // namespace ballpack
