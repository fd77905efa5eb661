#include "objectives/balls/episode.hpp"

#include <algorithm>

#include "objectives/balls/moves.hpp"

namespace ballpack {
namespace {

// Decompressed this far, an estimate is good enough to rank optima by.
constexpr double ranking_softness = 1e-4;

// One optimum of softer balls splits into many of hard ones, which differ in a few contacts. Hops
// below this softness choose among those.
constexpr double fine_softness = 1e-3;

class Hopper {
 public:
  Hopper(const Problem& problem, Episode& episode, Relaxer& relaxer, Random& random, double scale)
      : problem_(problem),
        episode_(episode),
        relaxer_(relaxer),
        random_(random),
        moves_(problem, relaxer, random),
        scale_(scale) {}

  void polish(Elite& elite) {
    elite.estimate =
        decompress(problem_, relaxer_, elite.x,
                   {scale_, ranking_softness / 10, hard, 5000, episode_.best.value}, episode_.best);
    elite.polished = true;
  }

  void hop_from(Layout x, double softness) {
    const double pressure = relaxer_.pressure_for(softness, scale_);
    const bool fine = softness < fine_softness;
    const std::size_t steps = (400 + problem_.count() / 2) * (fine ? 3 : 1);
    Relaxer::Outcome now = relaxer_.relax(x, pressure, {1e-3, 2 * steps});
    assess(x, now, softness);
    double lowest = now.bound;
    // Slightly worse optima are accepted too, so as to cross a plateau.
    const std::size_t freedom = problem_.count() * problem_.dimension / 2 + 1;
    const double tolerance = fine ? 0.001 : problem_.equal_radii() ? 0.02 : 0.06;
    const double temperature =
        scale_ * tolerance * random_.uniform() / static_cast<double>(freedom);
    for (std::size_t hop = 1; hop < episode_.hops; ++hop) {
      Layout trial = x;
      if (fine) {
        hop_finely(trial);
      } else {
        moves_.hop(trial);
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
  void retouch(const Layout& x) {
    for (std::size_t hop = 0; hop <= episode_.hops / 8; ++hop) {
      Layout trial = x;
      shake(problem_, trial, random_.log_uniform(0.005, 0.2), random_);
      const double softness = random_.log_uniform(1e-6, 3e-5);
      const double before = episode_.best.value;
      const double pressure = relaxer_.pressure_for(softness, scale_);
      const Relaxer::Outcome outcome = relaxer_.relax(trial, pressure, {1e-4, 5000, before});
      if (outcome.estimate > before * (1 - 2e-9)) continue;
      const double estimate = decompress(
          problem_, relaxer_, trial, {scale_, softness / 10, hard, 5000, before}, episode_.best);
      if (episode_.best.value < before) episode_.found = {std::move(trial), estimate, 0, true};
    }
  }

 private:
  void hop_finely(Layout& x) {
    if (random_.below(2) == 0) {
      shake(problem_, x, random_.log_uniform(0.05, 0.6), random_);
    } else {
      moves_.hop(x);
    }
    // Hard balls would jam on the way back.
    relaxer_.relax(x, relaxer_.pressure_for(random_.log_uniform(1e-3, 1e-2), scale_), {1e-2, 60});
  }

  // Finds what a soft optimum is worth with hard balls, if it may be this episode's best.
  void assess(Layout x, const Relaxer::Outcome& outcome, double softness) {
    Elite& found = episode_.found;
    if (outcome.estimate > found.estimate) return;
    const std::size_t steps = 600 + problem_.count() / 2;
    const double estimate = decompress(
        problem_, relaxer_, x,
        {scale_, softness / 8, std::min(softness / 8, ranking_softness), steps, found.estimate},
        episode_.best);
    if (!(estimate < found.estimate * (1 - 1e-9))) return;
    found = {std::move(x), estimate};
    // A large layout waits for the next round, in case a better one turns up first.
    if (estimate < episode_.best.value * (1 - 1e-9) && problem_.variables() < 1000) polish(found);
  }

  const Problem& problem_;
  Episode& episode_;
  Relaxer& relaxer_;
  Random& random_;
  Moves moves_;
  double scale_;
};

}  // namespace

void Episode::run(const Problem& problem, const LatticeCuts& cuts, Random random, Budget& budget) {
  const double roomy = problem.roomy_radius;
  const double scale =
      std::min(best.value, problem.objective == Objective::radius ? roomy : square(roomy));
  Relaxer relaxer(problem, budget);
  Hopper hopper(problem, *this, relaxer, random, scale);
  if (polish_only) {
    found = *parent;
    return parent->polished ? hopper.retouch(parent->x) : hopper.polish(found);
  }
  const double fine_share =
      problem.equal_radii() ? 0.7 / static_cast<double>(problem.dimension) : 0;
  if (parent != nullptr && random.uniform() < fine_share) {
    return hopper.hop_from(parent->x, random.log_uniform(fine_softness / 20, fine_softness));
  }
  FirstLayouts layouts{problem, relaxer, random, scale, 1 + hops / 8, cooling_steps};
  Layout x = parent != nullptr ? parent->x : layouts.fresh(start, cuts, best, budget);
  if (parent != nullptr && random.uniform() < 0.4) layouts.reheat(x);
  hopper.hop_from(std::move(x),
                  random.log_uniform(0.0012, 0.025) * (problem.equal_radii() ? 1 : 3));
}

}  // namespace ballpack
