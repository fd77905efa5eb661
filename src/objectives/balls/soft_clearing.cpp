// How soft balls are rid of their last overlaps.
#include <algorithm>
#include <tuple>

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
    SoftBalls larger(swollen, budget_, parts_);
    // In a narrow place the balls wedge, and a pressure that is slight elsewhere still jams them.
    for (const double share : {0x1p-4, 0x1p-9, 0x1p-16}) {
      Relaxer(larger, budget_, parts_)
          .relax(x, pressure_for(share * swell / problem_.mean_radius, size), {0.02, steps});
      pull_within_fixed_walls(problem_, x);
      if (larger.deepest_overlap(x) <= 2 * swell) return true;
    }
  }
  return false;
}

// In their order along the axis, the balls rise just far enough to clear those below them.
void SoftBalls::stack(Layout& x, double sink) {
  std::size_t axis = problem_.dimension - 1;
  while (!problem_.walls.is_open(axis)) --axis;
  struct Rest {
    double height;  // of the upper ball
    std::size_t upper;
    std::size_t lower;
    double rise;
  };
  std::vector<Rest> rests;
  const double rounding = rounding_of(x);
  for_each_near_pair(x, [&](const Pair& pair, double /*apart*/) {
    const double across = sum_of(problem_.dimension, [&](std::size_t k) {
      return k == axis ? 0 : square(x[pair.first + k] - x[pair.second + k]);
    });
    if (across >= square(pair.contact + (sink > 0 ? 0 : 2 * rounding))) return;
    const bool first_above = x[pair.first + axis] >= x[pair.second + axis];
    const std::size_t upper = (first_above ? pair.first : pair.second) + axis;
    const std::size_t lower = (first_above ? pair.second : pair.first) + axis;
    rests.push_back(
        {x[upper], upper, lower, std::sqrt(square(pair.contact + 2 * rounding) - across)});
  });
  std::sort(rests.begin(), rests.end(), [](const Rest& a, const Rest& b) {
    return std::tie(a.height, a.upper) < std::tie(b.height, b.upper);
  });
  const auto height = [&](std::size_t ball) -> double& { return problem_.center(x, ball)[axis]; };
  const auto extent = [&] {
    Range range{infinity, -infinity};
    for (std::size_t ball = 0; ball < problem_.count(); ++ball) {
      range = {std::min(range.low, height(ball) - problem_.radii[ball]),
               std::max(range.high, height(ball) + problem_.radii[ball])};
    }
    return range;
  };
  const double floor = extent().low;
  for (std::size_t ball = 0; ball < problem_.count(); ++ball)
    height(ball) = std::max(height(ball) - sink, floor + problem_.radii[ball]);
  for (const Rest& rest : rests) x[rest.upper] = std::max(x[rest.upper], x[rest.lower] + rest.rise);
  const double middle = (floor + extent().high) / 2;
  for (std::size_t ball = 0; ball < problem_.count(); ++ball) height(ball) -= middle;
}

// A ball that rises far may meet one that was not listed as near.
bool SoftBalls::clear_by_stacking(Layout& x) {
  for (int turn = 0; turn < 3 && problem_.pinned == 0; ++turn) {
    stack(x, 0);
    if (deepest_overlap(x) <= 0) return true;
  }
  return false;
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
    // Swelling relaxes the layout again, which a large one cannot afford. And balls that exactly
    // span the fixed walls must buckle, which no slight force makes them do.
    const bool swells = parts_.count() == 1 || problem_.pinned > 0;
    if (depth > 0 && !(swells && clear_by_swelling(x, depth))) {
      copy_in_steps(layout, x, budget_);
      pull_within_fixed_walls(problem_, x);
      if (!clear_by_stacking(x)) return;
    }
  }
  x.back() = 0;
  const double cleared = value(x);
  best.keep_if_better({std::move(x), cleared});
}

}  // namespace ballpack
