// How soft balls are rid of their last overlaps.
#include <algorithm>

#include "objectives/balls/soft_balls.hpp"
#include "optimize/decompress.hpp"
#include "runtime/finite.hpp"
#include "runtime/stepwise.hpp"

namespace ballpack {
namespace {

void pull_within_fixed_walls(const Problem& problem, Layout& x) {
  for (std::size_t ball = problem.pinned; ball < problem.count(); ++ball)
    problem.walls.pull_inside(problem.center(x, ball), problem.radii[ball], infinity);
}

}  // namespace

double SoftBalls::clearing_factor(const Layout& x) {
  double factor = 1;
  for_each_near_pair(
      x, [&](const Pair& pair, double apart) { factor = std::max(factor, pair.contact / apart); });
  return factor;
}

// What a distance may lose on the way to the caller's units.
double SoftBalls::rounding_of(const Layout& x) const {
  return 0x1p-48 * (norm(problem_.rules.container.walls().center) / problem_.unit +
                    std::sqrt(problem_.mean_energy(x)) + 1);
}

double SoftBalls::deepest_overlap(const Layout& x) {
  const double rounding = rounding_of(x);
  double depth = 0;
  for_each_near_pair(x, [&](const Pair& pair, double apart) {
    depth = std::max(depth, pair.contact + rounding - apart);
  });
  return depth;
}

bool SoftBalls::clear_by_swelling(Layout& x, double depth) const {
  constexpr int tries = 3;
  constexpr double deepest = 0.2;
  const double size = value(x);
  const std::size_t steps = std::clamp<std::size_t>(20000000 / problem_.variables(), 200, 2000);
  for (int turn = 0; turn < tries && depth < deepest * problem_.mean_radius; ++turn, depth *= 4) {
    const double swell = std::max(depth, hard / 4);
    BallProblem swollen = problem_;
    for (double& radius : swollen.radii) radius += swell;
    swollen.walls = problem_.walls.rescaled(-swell, 1, 1);
    // Unless pins are in the way, the room that this needs is made at once.
    for (std::size_t ball = 0; ball < problem_.count() && problem_.pinned == 0; ++ball) {
      for (std::size_t k = 0; k < problem_.dimension; ++k) {
        if (problem_.walls.is_open(k))
          problem_.center(x, ball)[k] *= 1 + swell / problem_.mean_radius;
      }
    }
    x.back() = 0;
    SoftBalls larger(swollen, budget_);
    // In a narrow place the balls wedge, and a pressure that is slight elsewhere still jams them.
    for (const double share : {0x1p-4, 0x1p-9, 0x1p-16}) {
      Relaxer(larger, budget_)
          .relax(x, pressure_for(share * swell / problem_.mean_radius, size), {0.02, steps});
      pull_within_fixed_walls(problem_, x);
      if (larger.deepest_overlap(x) <= 2 * swell) return true;
    }
  }
  return false;
}

// By this factor along the open axes, all pairs are clear.
double SoftBalls::clearing_stretch(const Layout& x) {
  const double rounding = rounding_of(x);
  double squared = 1;
  for_each_near_pair(x, [&](const Pair& pair, double apart) {
    double along = 0;
    for (std::size_t k = 0; k < problem_.dimension; ++k)
      along += problem_.walls.is_open(k) ? square(x[pair.first + k] - x[pair.second + k]) : 0;
    const double missing = square(pair.contact + rounding) - square(apart);
    if (missing > 0) squared = std::max(squared, 1 + missing / along);
  });
  return std::sqrt(squared);
}

// Balls that exactly span the fixed walls must buckle, which no slight force makes them do.
void SoftBalls::keep_sheared(const Layout& x, BestSoFar& best) {
  const Walls& walls = problem_.walls;
  Random random(0, 0);
  Point across(problem_.dimension);
  for (const double shear : {1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 2e-7}) {
    random.direction(across);
    for (std::size_t k = 0; k < across.size(); ++k) across[k] *= walls.is_open(k) ? 0 : shear;
    Layout trial = x;
    const auto move_open_axes = [&](double slope, double stretch) {
      for (std::size_t ball = 0; ball < problem_.count(); ++ball) {
        const Span center = problem_.center(trial, ball);
        const double shift = slope * dot(across, center);
        for (std::size_t k = 0; k < center.size(); ++k) {
          if (walls.is_open(k)) center[k] = (center[k] + shift) * stretch;
        }
      }
    };
    move_open_axes(1, 1);
    const double stretch = clearing_stretch(trial);
    if (!is_finite(stretch)) continue;
    move_open_axes(0, stretch);
    trial.back() = 0;
    const double cleared = value(trial);
    best.keep_if_better({std::move(trial), cleared});
  }
}

void SoftBalls::keep_if_better(const Layout& layout, BestSoFar& best) {
  Layout x;
  copy_in_steps(layout, x, budget_);
  problem_.recenter(x);
  if (!(value(x) < best.value)) return;
  if (problem_.rules.allow_spreading()) {
    const double factor = clearing_factor(x);
    if (!is_finite(factor)) return;
    scale(x, factor);
  } else {
    pull_within_fixed_walls(problem_, x);
    const double depth = deepest_overlap(x);
    const double likely = value(x) * (1 + problem_.degree() * depth / problem_.mean_radius);
    if (depth > 0 && !(likely < best.value)) return;
    if (depth > 0 && !clear_by_swelling(x, depth)) {
      if (problem_.pinned > 0) return;
      copy_in_steps(layout, x, budget_);
      pull_within_fixed_walls(problem_, x);
      return keep_sheared(x, best);
    }
  }
  x.back() = 0;
  const double cleared = value(x);
  best.keep_if_better({std::move(x), cleared});
}

}  // namespace ballpack
