// The trapezoidal rule converges geometrically for a smooth function under a Gaussian.
#include "codebook/quadrature.hpp"

#include <numbers>
#include <numeric>

namespace ballpack {
namespace {

// In deviations of the noise.
constexpr double node_spacing = 0.2;
constexpr double noise_reach = 8.5;

}  // namespace

std::vector<double> surprises_on_line(const Signals& levels, int bits, double gain) {
  BallList order(levels.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](BallId a, BallId b) { return levels.points[a] < levels.points[b]; });
  // Wider gaps than this change nothing, so the nodes stay few at any SNR.
  std::vector<double> at(order.size(), 0);
  for (std::size_t i = 1; i < at.size(); ++i) {
    const double gap = levels.points[order[i]] - levels.points[order[i - 1]];
    at[i] = at[i - 1] + std::min(gain * gap, 2 * noise_reach + 1);
  }

  std::vector<double> surprises(order.size(), 0);
  std::vector<double> densities(order.size());
  std::vector<double> sides(2 * static_cast<std::size_t>(bits));
  const auto side = [&](std::size_t i, std::size_t bit) -> double& {
    return sides[2 * bit + (order[i] >> bit & 1)];
  };
  const auto likelihood = [&](std::size_t i) {
    return densities[i] * std::max(levels.weight(order[i]), 1e-100);
  };
  const auto nodes = static_cast<std::size_t>((at.back() + 2 * noise_reach) / node_spacing);
  for (std::size_t node = 0, first = 0, last = 0; node < nodes; ++node) {
    const double y = static_cast<double>(node) * node_spacing - noise_reach;
    while (last < at.size() && at[last] < y + noise_reach) ++last;
    while (first < last && at[first] < y - noise_reach) ++first;
    double total = 0;
    scale(sides, 0);
    for (std::size_t i = first; i < last; ++i) {
      densities[i] = std::exp(-square(y - at[i]) / 2);
      total += likelihood(i);
      for (std::size_t bit = 0; 2 * bit < sides.size(); ++bit) side(i, bit) += likelihood(i);
    }
    for (double& sum : sides) sum = sum > 0 ? std::log(total / sum) : 0;
    for (std::size_t i = first; i < last; ++i) {
      double surprise = bits == 0 ? std::log(total / likelihood(i)) : 0;
      for (std::size_t bit = 0; 2 * bit < sides.size(); ++bit) surprise += side(i, bit);
      surprises[order[i]] += densities[i] * surprise;
    }
  }
  scale(surprises, node_spacing / std::sqrt(2 * std::numbers::pi));
  return surprises;
}

}  // namespace ballpack
