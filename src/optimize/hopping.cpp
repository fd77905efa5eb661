#include "optimize/hopping.hpp"

#include <algorithm>

#include "optimize/tuning.hpp"

namespace ballpack {

void Hopper::polish_parent() {
  episode_.found = *episode_.parent;
  if (episode_.found.polished) return retouch(episode_.parent->x);
  polish(episode_.found);
}

void Hopper::polish(Elite& elite) {
  using namespace search_tuning;
  elite.estimate = decompress(
      relaxer_, elite.x,
      {scale_, ranking_softness / 10, hard, polishing_steps, episode_.best.value}, episode_.best);
  elite.polished = true;
}

void Hopper::hop_from(Layout x, double softness) {
  using namespace search_tuning;
  const double pressure = relaxer_.pressure_for(softness, scale_);
  const bool fine = softness < fine_softness;
  const std::size_t steps = (hop_steps + problem_.count() / 2) * (fine ? fine_step_factor : 1);
  Relaxer::Outcome now = relaxer_.relax(x, pressure, {hop_tolerance, 2 * steps});
  assess(x, now, softness);
  double lowest = now.bound;
  const std::size_t freedom = problem_.count() * problem_.dimension / 2 + 1;
  const double tolerance = fine ? fine_leniency : leniency_;
  const double temperature = scale_ * tolerance * random_.uniform() / static_cast<double>(freedom);
  for (std::size_t hop = 1; hop < episode_.hops; ++hop) {
    Layout trial = x;
    if (fine) {
      hop_finely(trial);
    } else {
      move_(trial);
    }
    const double acceptable = now.bound - temperature * std::log(1 - random_.uniform());
    const Relaxer::Outcome next =
        relaxer_.relax(trial, pressure, {hop_tolerance, steps, acceptable});
    if (next.bound > acceptable) continue;
    const bool moved_on =
        std::abs(next.bound - now.bound) > (fine ? least_fine_change : least_change) * scale_;
    if (moved_on && next.bound < lowest + temperature) assess(trial, next, softness);
    x = std::move(trial);
    now = next;
    lowest = std::min(lowest, now.bound);
  }
}

// Optima that lie closest together show only to hard balls, and only to the gentlest shake.
void Hopper::retouch(const Layout& x) {
  using namespace search_tuning;
  for (std::size_t hop = 0; hop <= episode_.hops / hops_per_retouch; ++hop) {
    Layout trial = x;
    problem_.shake(trial, random_.log_uniform(retouch_shake), random_);
    const double softness = random_.log_uniform(retouch_softness);
    const double before = episode_.best.value;
    const double pressure = relaxer_.pressure_for(softness, scale_);
    const Relaxer::Outcome outcome =
        relaxer_.relax(trial, pressure, {retouch_tolerance, polishing_steps, before});
    if (outcome.estimate > before * (1 - least_retouch_gain)) continue;
    const double estimate = decompress(
        relaxer_, trial, {scale_, softness / 10, hard, polishing_steps, before}, episode_.best);
    if (episode_.best.value < before) episode_.found = {std::move(trial), estimate, 0, true};
  }
}

void Hopper::hop_finely(Layout& x) {
  using namespace search_tuning;
  if (random_.below(2) == 0) {
    problem_.shake(x, random_.log_uniform(fine_shake), random_);
  } else {
    move_(x);
  }
  relaxer_.relax(x, relaxer_.pressure_for(random_.log_uniform(return_softness), scale_),
                 {return_tolerance, return_steps});
}

// Finds what a soft optimum is worth with hard balls, if it may be this episode's best.
void Hopper::assess(Layout x, const Relaxer::Outcome& outcome, double softness) {
  using namespace search_tuning;
  Elite& found = episode_.found;
  if (outcome.estimate > found.estimate) return;
  const double first = softness / ranking_hardening;
  const std::size_t steps = ranking_steps + problem_.count() / 2;
  const double estimate = decompress(
      relaxer_, x, {scale_, first, std::min(first, ranking_softness), steps, found.estimate},
      episode_.best);
  if (!(estimate < found.estimate * (1 - least_gain))) return;
  found = {std::move(x), estimate};
  // A large layout waits for the next round, in case a better one turns up first.
  if (estimate < episode_.best.value * (1 - least_gain) &&
      problem_.variables() < variables_too_slow_to_polish)
    polish(found);
}

}  // namespace ballpack
