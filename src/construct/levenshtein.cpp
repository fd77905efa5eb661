#include "construct/levenshtein.hpp"

#include <cmath>
#include <numbers>

namespace ballpack {
namespace {

// Levenshtein's bound on the size of a code with this largest cosine s > 0, in n ≥ 3 dimensions.
// The P are Gegenbauer's polynomials with P(1) = 1. The bound of degree 2k − 1 holds up to the last
// zero of Pₖ − Pₖ₊₁, and that of degree 2k from there to the last zero of Pₖ − Pₖ₊₂. The search for
// the degree ends early once the bound has passed `enough`.
double most_points(double n, double s, double enough) {
  const auto next = [&](double k, double at_k, double before_k) {
    return ((2 * k + n - 2) * s * at_k - k * before_k) / (k + n - 2);
  };
  double before = 1;
  double now = s;
  double binomial = 1;  // C(k + n − 3, k − 1)
  for (double k = 1; binomial < enough; ++k) {
    const double after = next(k, now, before);
    if (now <= after) {
      return binomial * ((2 * k + n - 3) / (n - 1) - (before - now) / ((1 - s) * now));
    }
    binomial *= (k + n - 2) / k;
    if (now <= next(k + 1, after, now)) {
      return binomial *
             ((2 * k + n - 1) / (n - 1) - (1 + s) * (now - after) / ((1 - s) * (now + after)));
    }
    before = now;
    now = after;
  }
  return binomial;
}

}  // namespace

double least_sphere_radius(std::size_t dimension, std::size_t count) {
  const auto points = static_cast<double>(count);
  if (count <= dimension + 1) return std::sqrt(2 * (1 - 1 / points));
  if (count <= 2 * dimension) return std::numbers::sqrt2;
  if (dimension == 2) return 1 / std::sin(std::numbers::pi / points);
  double low = 0;
  double high = 1;
  for (int halving = 0; halving < 52; ++halving) {
    const double middle = (low + high) / 2;
    (most_points(static_cast<double>(dimension), middle, points) < points ? low : high) = middle;
  }
  return std::sqrt(2 / (1 - low));
}

}  // namespace ballpack
