#include "greedy/rays/ray_starts.hpp"

#include "greedy/tuning.hpp"

namespace ballpack {
namespace {

// In a large packing, rays pass over the core that the last balls of this radius have found full.
double full_depth(const StepProblem& problem) {
  using namespace placer_tuning;
  const Packing& packing = problem.packing;
  if (packing.size() < least_balls_with_core || packing.dimension() > BallClusters::max_dimension)
    return 0;
  double least = infinity;
  for (std::size_t ball = packing.size() - balls_that_mark_core; ball < packing.size(); ++ball) {
    least = std::min(least, packing.radius(ball) == problem.radius ? packing.center_norm(ball) : 0);
  }
  return least - core_margin * problem.radius;
}

void lean_from_target(const StepProblem& problem, Span direction) {
  add_scaled(direction, -placer_tuning::lean_from_target / norm(problem.target), problem.target);
  normalize(direction);
}

}  // namespace

double unbeatable_depth(const StepProblem& problem) {
  const std::optional<BallId> central = problem.packing.central_ball();
  return central ? problem.aim(*central) + 4 * problem.slack(*central) : 0;
}

void RayStarts::start_along(const StepProblem& problem, bool roomy, Start& start) {
  if (roomy) lean_from_target(problem, start.center);
  caster_.cast(problem, start, full_depth(problem));
}

void RayStarts::draw_start(const StepProblem& problem, Random& random, std::size_t rays, bool roomy,
                           Start& start) {
  double least = infinity;
  const double unbeatable = unbeatable_depth(problem) - norm(problem.target);
  for (std::size_t ray = 0; ray < rays && least > unbeatable; ++ray) {
    if (ray % 16 == 15) problem.budget.poll();
    trial_.center.resize(problem.packing.dimension());
    random.direction(trial_.center);
    if (roomy) lean_from_target(problem, trial_.center);
    caster_.cast(problem, trial_);
    const double depth = distance(trial_.center, problem.target);
    if (depth < least) {
      least = depth;
      std::swap(start, trial_);
    }
  }
}

}  // namespace ballpack
