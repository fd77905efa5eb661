#include "greedy/walled/spare_room.hpp"

#include "greedy/walled/tuning.hpp"

namespace ballpack {

bool SpareRoom::is_ample(const WallProblem& problem) {
  const Packing& packing = problem.packing;
  if (problem.radius >= packing.smallest_radius()) return false;
  for (; seen_ < packing.size(); ++seen_) {
    if (seen_ % 1024 == 1023) problem.budget.poll();
    const double reach = packing.radius(seen_) + problem.inset;
    size_ = std::max(size_, problem.walls.need(packing.center(seen_), reach));
  }
  const double with_spare = problem.reach() + wall_tuning::ample_room * problem.radius;
  return problem.walls.need(packing.center(seen_ - 1), with_spare) <= size_;
}

}  // namespace ballpack
