#include "objectives/balls/ball_objective.hpp"

#include <algorithm>

#include "geometry/figures.hpp"
#include "objectives/balls/moves.hpp"
#include "objectives/balls/starts.hpp"
#include "objectives/balls/tuning.hpp"
#include "optimize/hopping.hpp"

namespace ballpack {
namespace {

const ball_tuning::BySizes& tuning_for(const Problem& problem) {
  return problem.equal_radii() ? ball_tuning::equal : ball_tuning::mixed;
}

}  // namespace

BallObjective::BallObjective(const Packing& packing, Goal goal, FullSolver solver)
    : problem_(packing, goal),
      solver_(std::move(solver)),
      cuts_(problem_),
      starts_(starts_for(problem_, cuts_)) {}

double BallObjective::value_of(const Packing& packing, Budget& /*budget*/) const {
  return problem_.goal == Goal::radius ? packing.container_radius() : mean_energy(packing);
}

double BallObjective::unit() const {
  return std::pow(problem_.unit, problem_.degree());
}

double BallObjective::proven_least(const Packing& packing) const {
  if (problem_.goal == Goal::radius) return radius_lower_bound(packing);
  // No N points a distance 2r apart have less energy than the simplex would.
  return 2 * square(packing.smallest_radius()) * (1 - 1 / static_cast<double>(packing.size()));
}

void BallObjective::prepare(Incumbent& incumbent, Budget& budget) {
  if (problem_.goal != Goal::energy) return;
  Layout x = problem_.layout_of(incumbent.packing(), budget);
  problem_.recenter(x);
  const double value = problem_.value(x);
  incumbent.offer({std::move(x), value});
}

void BallObjective::refine(Incumbent& incumbent, Workers& /*workers*/, Budget& budget) {
  SoftBalls balls(problem_, budget);
  refine_hard_balls(problem_, balls, solver_, incumbent, budget);
}

// These are valid as they stand, up to rounding.
void BallObjective::try_constructions(const Lead& lead) const {
  const auto offer = [&](Layout x) {
    problem_.recenter(x);
    const double value = problem_.value(x);
    lead.offer({std::move(x), value});
  };
  if (problem_.count() <= 2 * problem_.dimension) {
    Layout optimum = rankin_optimum(problem_);
    // Nearly all its pairs touch. A sliver between them spares each the slow exact test.
    if (problem_.count() > 32) scale(optimum, 1 + 1e-12);
    offer(std::move(optimum));
  }
  Random random(lead.seed, 0);
  for (std::size_t packing = 0; packing < cuts_.packings(); ++packing) {
    for (std::size_t corners = 1;
         corners <= std::min<std::size_t>(2 * problem_.dimension, 8) && !lead.finished();
         ++corners) {
      offer(cuts_.about_face(packing, corners, random, lead.budget));
    }
  }
}

std::size_t BallObjective::lead(const Lead& lead) {
  if (lead.round == 1 && problem_.equal_radii()) try_constructions(lead);
  if (lead.round == 1 && !problem_.equal_radii() &&
      problem_.variables() > ball_tuning::slow_layout) {
    SoftBalls balls(problem_, lead.budget);
    Layout held = problem_.layout_of(lead.incumbent.packing(), lead.budget);
    problem_.draw_in(held);
    descend_briefly(balls, std::move(held), ball_tuning::brief_softness, lead);
  }
  return 0;
}

RoundPlan BallObjective::plan(std::size_t round) const {
  using namespace ball_tuning;
  const BySizes& tuning = tuning_for(problem_);
  const std::size_t most =
      std::clamp<std::size_t>(tuning.work_per_episode / problem_.variables(), 2, tuning.most_hops);
  return {episodes, round <= early_rounds ? early_fresh_episodes : fresh_episodes,
          hops_in_round(round, most)};
}

void BallObjective::run(Episode& episode, Random random, Budget& budget) const {
  using namespace ball_tuning;
  const BySizes& tuning = tuning_for(problem_);
  const double scale =
      std::min(episode.best.value, std::pow(problem_.roomy_radius, problem_.degree()));
  SoftBalls balls(problem_, budget);
  Relaxer relaxer(balls, budget);
  Moves moves(problem_, balls, random);
  Hopper hopper(problem_, episode, relaxer, random, scale, tuning.leniency,
                [&](Layout& x) { moves.hop(x); });
  if (episode.polish_only) return hopper.polish_parent();

  const Elite* const parent = episode.parent;
  const double fine_share =
      problem_.equal_radii() ? fine_share_times_dimension / static_cast<double>(problem_.dimension)
                             : 0;
  if (parent != nullptr && random.uniform() < fine_share) {
    return hopper.hop_from(parent->x, random.log_uniform(fine_softness / 20, fine_softness));
  }
  const std::size_t cooling_steps =
      std::min(first_cooling_steps << std::min<std::size_t>(episode.round, 10),
               most_cooling_steps_per_ball * problem_.count());
  FirstLayouts layouts{problem_, relaxer, random, scale, 1 + episode.hops / 8, cooling_steps};
  Layout x = parent != nullptr ? parent->x
                               : layouts.fresh(starts_[episode.start], cuts_, episode.best, budget);
  if (parent != nullptr && random.uniform() < reheat_share) layouts.reheat(x);
  hopper.hop_from(std::move(x), random.log_uniform(hop_softness) * tuning.softening);
}

}  // namespace ballpack
