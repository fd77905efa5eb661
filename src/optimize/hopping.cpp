#include "optimize/hopping.hpp"

#include <algorithm>

namespace ballpack {
namespace {

// Decompressed this far, an estimate is good enough to rank optima by.
constexpr double ranking_softness = 1e-4;

// The leniency among fine hops.
constexpr double fine_leniency = 0.001;

}  // namespace

void Hopper::polish_parent() {
  episode_.found = *episode_.parent;
  if (episode_.found.polished) return retouch(episode_.parent->x);
  polish(episode_.found);
}

void Hopper::polish(Elite& elite) {
  elite.estimate =
      decompress(relaxer_, elite.x,
                 {scale_, ranking_softness / 10, hard, 5000, episode_.best.value}, episode_.best);
  elite.polished = true;
}

void Hopper::hop_from(Layout x, double softness) {
  const double pressure = relaxer_.pressure_for(softness, scale_);
  const bool fine = softness < fine_softness;
  const std::size_t steps = (400 + problem_.count() / 2) * (fine ? 3 : 1);
  Relaxer::Outcome now = relaxer_.relax(x, pressure, {1e-3, 2 * steps});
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
    const Relaxer::Outcome next = relaxer_.relax(trial, pressure, {1e-3, steps, acceptable});
    if (next.bound > acceptable) continue;
    const bool moved_on = std::abs(next.bound - now.bound) > (fine ? 1e-8 : 1e-7) * scale_;
    if (moved_on && next.bound < lowest + temperature) assess(trial, next, softness);
    x = std::move(trial);
    now = next;
    lowest = std::min(lowest, now.bound);
  }
}

// Optima that lie closest together show only to hard balls, and only to the gentlest shake.
void Hopper::retouch(const Layout& x) {
  for (std::size_t hop = 0; hop <= episode_.hops / 8; ++hop) {
    Layout trial = x;
    problem_.shake(trial, random_.log_uniform(0.005, 0.2), random_);
    const double softness = random_.log_uniform(1e-6, 3e-5);
    const double before = episode_.best.value;
    const double pressure = relaxer_.pressure_for(softness, scale_);
    const Relaxer::Outcome outcome = relaxer_.relax(trial, pressure, {1e-4, 5000, before});
    if (outcome.estimate > before * (1 - 2e-9)) continue;
    const double estimate =
        decompress(relaxer_, trial, {scale_, softness / 10, hard, 5000, before}, episode_.best);
    if (episode_.best.value < before) episode_.found = {std::move(trial), estimate, 0, true};
  }
}

void Hopper::hop_finely(Layout& x) {
  if (random_.below(2) == 0) {
    problem_.shake(x, random_.log_uniform(0.05, 0.6), random_);
  } else {
    move_(x);
  }
  // Hard balls would jam on the way back.
  relaxer_.relax(x, relaxer_.pressure_for(random_.log_uniform(1e-3, 1e-2), scale_), {1e-2, 60});
}

// Finds what a soft optimum is worth with hard balls, if it may be this episode's best.
void Hopper::assess(Layout x, const Relaxer::Outcome& outcome, double softness) {
  Elite& found = episode_.found;
  if (outcome.estimate > found.estimate) return;
  const std::size_t steps = 600 + problem_.count() / 2;
  const double estimate = decompress(
      relaxer_, x,
      {scale_, softness / 8, std::min(softness / 8, ranking_softness), steps, found.estimate},
      episode_.best);
  if (!(estimate < found.estimate * (1 - 1e-9))) return;
  found = {std::move(x), estimate};
  // A large layout waits for the next round, in case a better one turns up first.
  if (estimate < episode_.best.value * (1 - 1e-9) && problem_.variables() < 1000) polish(found);
}

}  // namespace ballpack
