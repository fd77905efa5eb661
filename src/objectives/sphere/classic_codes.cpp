#include "objectives/sphere/classic_codes.hpp"

#include <numbers>

#include "runtime/stepwise.hpp"

namespace ballpack {

Layout rankin_optimum(const Problem& problem) {
  Layout x(problem.variables(), 0);
  if (problem.count() > problem.dimension + 1) {
    for (std::size_t ball = 0; ball < problem.count(); ++ball) {
      problem.center(x, ball)[ball / 2] =
          ball % 2 == 0 ? std::numbers::sqrt2 : -std::numbers::sqrt2;
    }
    return x;
  }
  // Helmert's coordinates: axis k parts ball k + 1 from the earlier ones.
  for (std::size_t k = 0; k + 1 < problem.count(); ++k) {
    const auto earlier = static_cast<double>(k + 1);
    const double step = std::sqrt(2 / (earlier * (earlier + 1)));
    for (std::size_t ball = 0; ball <= k; ++ball) problem.center(x, ball)[k] = -step;
    problem.center(x, k + 1)[k] = earlier * step;
  }
  return x;
}

Layout polygon_or_spiral(const Problem& problem, Budget& budget) {
  Layout x;
  grow_in_steps(x, problem.variables(), budget);
  const auto count = static_cast<double>(problem.count());
  const bool flat = problem.dimension == 2;
  for (std::size_t ball = 0; ball < problem.count(); ++ball) {
    if (ball % 4096 == 0) budget.poll();
    const auto i = static_cast<double>(ball);
    const double height = flat ? 0 : 1 - (2 * i + 1) / count;
    const double angle = 2 * std::numbers::pi * i / (flat ? count : std::numbers::phi);
    const Span point = problem.center(x, ball);
    point.back() = height;
    point[0] = std::sqrt(1 - square(height)) * std::cos(angle);
    point[1] = std::sqrt(1 - square(height)) * std::sin(angle);
  }
  return x;
}

}  // namespace ballpack
