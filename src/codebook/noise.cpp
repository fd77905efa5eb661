#include "codebook/noise.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "runtime/in_chunks.hpp"
#include "runtime/random.hpp"

namespace ballpack {
namespace {

constexpr std::size_t most_noise_rows = std::size_t{1} << 18;

// The fractions of the square roots of the first primes, in units of 2⁻⁶⁴.
std::vector<std::uint64_t> richtmyer_steps(std::size_t count) {
  std::vector<unsigned> primes;
  std::vector<std::uint64_t> steps;
  for (unsigned number = 2; steps.size() < count; ++number) {
    const auto divides = [number](unsigned prime) { return number % prime == 0; };
    if (std::any_of(primes.begin(), primes.end(), divides)) continue;
    primes.push_back(number);
    const double root = std::sqrt(static_cast<double>(number));
    steps.push_back(static_cast<std::uint64_t>((root - std::floor(root)) * 0x1p64));
  }
  return steps;
}

}  // namespace

Noise::Noise(std::size_t dimension, std::size_t blocks, std::uint64_t seed, Budget& budget)
    : dimension_(dimension),
      blocks_(std::min(blocks, most_noise_rows / dimension)),
      rows_((blocks_ + 1) * dimension * width) {
  const std::vector<std::uint64_t> steps = richtmyer_steps(dimension + 1);
  Random random(seed, 0);
  std::vector<std::uint64_t> phases(dimension + dimension % 2);
  for (std::uint64_t& phase : phases) phase = random.bits();
  const auto draw_some = [&](std::size_t from, std::size_t to, std::size_t /*worker*/) {
    for (std::size_t k = 0; k < dimension; k += 2) {
      for (std::size_t draw = from; draw < to; ++draw) {
        const std::uint64_t radial = phases[k] + (draw + 1) * steps[k];
        const std::uint64_t angular = phases[k + 1] + (draw + 1) * steps[k + 1];
        const float length =
            std::sqrt(-2 * std::log(static_cast<float>((radial >> 24) + 1) * 0x1p-40F));
        const float angle =
            static_cast<float>(angular >> 40) * 0x1p-23F * std::numbers::pi_v<float>;
        float* const first = &rows_[(draw / width * dimension + k) * width + draw % width];
        first[0] = length * std::cos(angle);
        if (k + 1 < dimension) first[width] = length * std::sin(angle);
      }
    }
  };
  in_chunks((blocks_ + 1) * width, width * (1 + 2048 / dimension), budget, draw_some);
}

}  // namespace ballpack
