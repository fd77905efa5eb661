#include "objectives/sphere/code_starts.hpp"

#include "objectives/sphere/dense_descent.hpp"
#include "objectives/sphere/orbit_search.hpp"
#include "objectives/sphere/screening.hpp"
#include "objectives/sphere/tuning.hpp"
#include "optimize/annealing.hpp"

namespace ballpack {

// At a warmth of 1 the balls begin near their freezing point.
void CodeStarts::cool(Layout& x, double warmth) {
  using namespace code_tuning;
  const double softness = random.log_uniform(cooling_softness);
  const double pressure = relaxer.pressure_for(softness, scale);
  const double temperature = warmth * freezing_point(softness, problem.dimension - 1);
  relaxer.relax(x, pressure, {1e-2, 60});
  anneal(relaxer.balls(), problem,
         {pressure, temperature, temperature / cooling_ratio, cooling_steps_per_hop * (hops + 4)},
         random, x);
}

void CodeStarts::reheat(Layout& x) {
  if (problem.dimension <= code_tuning::most_dimensions_to_cool)
    cool(x, random.log_uniform(code_tuning::reheat_warmth));
}

Layout CodeStarts::random_layout() {
  using namespace code_tuning;
  Budget& budget = relaxer.budget();
  const bool may_cool = problem.dimension <= most_dimensions_to_cool;
  Layout x;
  if (problem.dimension >= least_dense_dimension && (!may_cool || random.below(2) == 0)) {
    Workers alone(1);
    DenseDescent descent(problem, Scalars::none, random, budget);
    descent.descend(dense_steps_per_hop * (hops + 8), {first_sharpness, last_sharpness_of_starts},
                    alone, budget);
    x = descent.layout(budget);
    problem.project(x, scale - 1);
    return x;
  }
  grow_in_steps(x, problem.variables(), budget);
  for (std::size_t ball = 0; ball < problem.count(); ++ball) {
    if (ball % 4096 == 0) budget.poll();
    random.direction(problem.center(x, ball));
  }
  problem.project(x, scale - 1);
  cool(x, random.log_uniform(melt_warmth));
  return x;
}

// Small groups leave many orbits, and large ones a few.
Code CodeStarts::from_orbits(CodeStart start) {
  using namespace code_tuning;
  const auto count = static_cast<double>(problem.count());
  const double middle = std::max(count / orbits_between_small_and_large, 4.0);
  const double largest =
      std::min(count * (problem.dimension <= 4 ? 1 : largest_group_per_point), largest_group);
  const Range orders = start != CodeStart::small_groups
                           ? Range{std::min(middle, largest / 2), largest}
                           : Range{std::max(2 * count / most_orbits, 2.0), middle};
  const double work = orbit_work_per_hop * static_cast<double>((hops + 1) * problem.variables());
  OrbitSearch search(problem, archive, scale, work, random, relaxer.budget());
  const OrbitFamily* const known =
      start == CodeStart::known_groups ? archive.choose(random) : nullptr;
  return known != nullptr ? search.resume(*known) : search.explore(orders);
}

void CodeStarts::consider(Layout x, double softness, Elite& best) {
  using namespace code_tuning;
  const double softening = softness_scale(problem.dimension);
  problem.shake(x, nudge, random);  // Symmetry may hold it on a saddle.
  const double to_beat = std::min(best.estimate, far_behind * scale);
  const double estimate =
      screen(relaxer, x, softening * softness, softening * last_screening_softness, scale, to_beat);
  if (estimate < best.estimate) best = {std::move(x), estimate};
}

Elite CodeStarts::fresh(CodeStart start, const DerivedCodes& known) {
  using namespace code_tuning;
  Budget& budget = relaxer.budget();
  DerivedStarts derived(problem, known, random, budget);
  Elite best;
  if (start == CodeStart::random) {
    consider(random_layout(), hop_softness.high, best);
  } else if (start == CodeStart::derived) {
    for (std::size_t left = hops + 2; left > 0; --left) {
      const Code code = derived.any();
      if (code.size() == 0) continue;
      consider(problem.layout_from(code, scale - 1, budget),
               random.log_uniform(hop_softness.high / 4, screening_softness.high), best);
    }
  } else if (Code code = from_orbits(start); code.size() > 0) {
    consider(problem.layout_from(derived.fitted(std::move(code), {}), scale - 1, budget),
             last_screening_softness, best);
  }
  return best;
}

}  // namespace ballpack
