#include "greedy/batch.hpp"

namespace ballpack {

std::optional<double> place_batch(Workpiece& work, std::size_t count,
                                  const std::function<double()>& next_radius,
                                  const StepTerms& terms, std::size_t threads, Budget& budget) {
  // Moving the arrays as they grow would keep the other threads waiting, or the next step: hence
  // twice the room. The cap is for a count that a time limit is meant to cut short.
  Packing& packing = work.packing;
  if (packing.size() == 0)
    packing.reserve(std::min(2 * count, (std::size_t{1} << 23) / packing.dimension()));
  Crew crew(threads, terms.settings.make_solver);
  for (std::size_t done = 1; done <= count; ++done) {
    budget.poll();
    const double radius = next_radius();
    if (!work.placer.step(packing, work.index, radius, terms, crew, budget)) return radius;
    budget.report(static_cast<double>(done) / static_cast<double>(count));
  }
  return std::nullopt;
}

}  // namespace ballpack
