#include "greedy/local/paper_step.hpp"

#include <numbers>

#include "runtime/random.hpp"

namespace ballpack {
namespace {

constexpr std::size_t most_failures = 5;

// Uniform angles crowd around the first axes in high dimensions; that is the printed method.
void draw_hyperspherical(Random& random, double bound, Span x) {
  double remaining = bound * random.uniform();
  if (x.size() == 1 && random.uniform() < 0.5) remaining = -remaining;
  for (std::size_t k = 0; k + 1 < x.size(); ++k) {
    const double angle = (k + 2 == x.size() ? 2 : 1) * std::numbers::pi * random.uniform();
    x[k] = remaining * std::cos(angle);
    remaining *= std::sin(angle);
  }
  x.back() = remaining;
}

void draw_free_start(const StepProblem& problem, Random& random, Point& x) {
  const Packing& packing = problem.packing;
  const double bound = 2 * (packing.container_radius() + problem.radius);
  x.resize(packing.dimension());
  BallList near;
  const auto overlaps = [&](BallId ball) {
    return distance(x, packing.center(ball)) < problem.contact(ball);
  };
  do {
    draw_hyperspherical(random, bound, x);
    problem.index.find_near(x, problem.radius, near);
  } while (std::any_of(near.begin(), near.end(), overlaps));
}

}  // namespace

bool paper_step(const StepProblem& problem, const PlacerSettings& settings, Crew& crew,
                Place& place) {
  double least = infinity;
  crew.run(1, false, [&](std::size_t /*item*/, Crew::Tools& tools) {
    Random random(settings.seed, problem.packing.size());
    Place found;
    std::size_t wanted = std::max<std::size_t>(settings.starts, 1);
    for (std::size_t failures = 0; wanted > 0 && failures < most_failures;) {
      draw_free_start(problem, random, tools.start.center);
      if (!tools.solve(problem, found)) {
        ++failures;
        continue;
      }
      --wanted;
      failures = 0;
      if (norm(found.center) < least) {
        least = norm(found.center);
        place = found;
      }
    }
  });
  return least < infinity;
}

}  // namespace ballpack
