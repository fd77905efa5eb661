#include "objectives/balls/first_layouts.hpp"

#include "optimize/annealing.hpp"
#include "objectives/balls/moves.hpp"
#include "objectives/balls/starts.hpp"

namespace ballpack {
namespace {

// Higher up, balls do not crystallise within reach. Unequal ones would need swaps, and tiny steps.
bool may_cool(const Problem& problem) {
  return problem.equal_radii() && problem.dimension >= 2 && problem.dimension <= 10;
}

}  // namespace

std::vector<Start> starts_for(const Problem& problem, const LatticeCuts& cuts) {
  std::vector<Start> starts{Start::random};
  if (!problem.equal_radii()) return starts;
  if (problem.dimension > 1) starts.push_back(Start::symmetric);
  if (cuts.packings() > 0) starts.push_back(Start::lattice);
  if (problem.dimension == 4 && problem.count() > 100 && problem.count() < 150) {
    starts.push_back(Start::polytope);
  }
  return starts;
}

double FirstLayouts::reach() const {
  const auto d = static_cast<double>(problem.dimension);
  return problem.objective == Objective::radius ? scale - problem.mean_radius
                                                : std::sqrt(scale * (d + 2) / d);
}

// At a warmth of 1 the balls begin near their freezing point.
void FirstLayouts::cool(Layout& x, double warmth, std::size_t steps) {
  const double softness = random.log_uniform(0.015, 0.05);
  const double pressure = relaxer.pressure_for(softness, scale);
  const double temperature =
      warmth * 4 * softness / (6 + 2.5 * static_cast<double>(problem.dimension));
  relaxer.relax(x, pressure, {1e-2, 60});
  anneal(relaxer.balls(), problem, {pressure, temperature, temperature / 2.2, steps}, random, x);
}

void FirstLayouts::reheat(Layout& x) {
  if (may_cool(problem)) cool(x, random.log_uniform(0.4, 0.9), cooling_steps / 2);
}

// Very soft balls have few optima, and lead to the better ones of harder balls.
Layout FirstLayouts::squeezed(Layout x) {
  for (double softness = 0.2 * (0.3 + random.uniform()); softness > 0.03; softness /= 2) {
    relaxer.relax(x, relaxer.pressure_for(softness, scale), {1e-3, 200});
  }
  return x;
}

Layout FirstLayouts::best_symmetric() {
  Layout best;
  double least = infinity;
  for (std::size_t left = tries; left > 0; --left) {
    Layout x = symmetric_start(problem, reach(), random);
    shake(problem, x, 1e-12, random);  // Balls that coincide would feel no force.
    x = squeezed(std::move(x));
    const double bound = relaxer.relax(x, relaxer.pressure_for(0.02, scale), {1e-3, 200}).bound;
    if (best.empty() || bound < least) {
      least = bound;
      best = std::move(x);
    }
  }
  return best;
}

Layout FirstLayouts::fresh(Start start, const LatticeCuts& cuts, Candidate& best, Budget& budget) {
  // For the energy a good cut is often the answer as it stands, and far cheaper than a hop.
  if (problem.objective == Objective::energy && cuts.packings() > 0) {
    for (std::size_t left = 4 + tries / 2; left > 0; --left) {
      keep_if_better(problem, relaxer, cuts.any(random, budget), best);
    }
  }
  if (start == Start::symmetric) return best_symmetric();
  if (start == Start::polytope) return polytope_start(problem, random);
  if (start == Start::lattice) {
    Layout x = cuts.any(random, budget);
    keep_if_better(problem, relaxer, x, best);
    shake(problem, x, 0.05, random);
    if (may_cool(problem) && random.below(2) == 0) {
      cool(x, random.log_uniform(0.4, 1), cooling_steps / 4);
    }
    return x;
  }
  Layout x = random_start(problem, reach(), random);
  if (!may_cool(problem)) return problem.equal_radii() ? squeezed(std::move(x)) : x;
  cool(x, random.log_uniform(0.75, 1.15), cooling_steps);
  return x;
}

}  // namespace ballpack
