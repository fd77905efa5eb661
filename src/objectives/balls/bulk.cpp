#include "objectives/balls/pouring.hpp"

#include <numeric>

#include "objectives/balls/soft_balls.hpp"
#include "objectives/balls/starts.hpp"
#include "objectives/balls/tuning.hpp"
#include "optimize/decompress.hpp"
#include "optimize/incumbent.hpp"

namespace ballpack {
namespace {

// Column by column, so that neighbours in space are near in memory. Pinned balls stay first.
BallList in_spatial_order(const Problem& problem, const Layout& x) {
  const double column_width = 8 * problem.mean_radius;
  const auto key = [&](BallId ball) {
    const View center = problem.center(x, ball);
    return std::tuple(std::floor(center[0] / column_width), std::floor(center[1] / column_width),
                      center[2], ball);
  };
  BallList order(problem.count());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin() + static_cast<std::ptrdiff_t>(problem.pinned), order.end(),
            [&](BallId a, BallId b) { return key(a) < key(b); });
  return order;
}

void copy_center(const Problem& problem, const Layout& from, std::size_t ball, Layout& to,
                 std::size_t place) {
  std::copy_n(problem.center(from, ball).begin(), problem.dimension,
              problem.center(to, place).begin());
}

}  // namespace

bool is_powder(const BallProblem& problem) {
  return problem.goal == Goal::radius && !problem.equal_radii() && problem.dimension == 3 &&
         problem.movable() >= ball_tuning::least_balls_to_pour;
}

void pour(const BallProblem& problem, const Lead& lead) {
  using namespace ball_tuning;
  const double size = std::min(lead.incumbent.scaled_value(), problem.roomy_size);
  Layout scattered = problem.layout_of(lead.incumbent.packing(), lead.budget);
  Random random(lead.seed, 0);
  scatter(problem, size, random, scattered);

  const BallList order = in_spatial_order(problem, scattered);
  BallProblem sorted = problem;
  Layout x(problem.variables(), 0);
  for (std::size_t place = 0; place < order.size(); ++place) {
    sorted.radii[place] = problem.radii[order[place]];
    copy_center(problem, scattered, order[place], x, place);
  }
  BestSoFar best(lead.incumbent.scaled_value(), [&](const Candidate& found) {
    for (std::size_t place = 0; place < order.size(); ++place)
      copy_center(problem, found.x, place, scattered, order[place]);
    lead.offer({scattered, found.value});
  });
  SoftBalls balls(sorted, lead.budget);
  Relaxer relaxer(balls, lead.budget);
  decompress(relaxer, x, {size, pouring_softness, poured_softness, pouring_steps}, best);
}

}  // namespace ballpack
