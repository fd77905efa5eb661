#include "greedy/walled/spare_room.hpp"

#include "greedy/walled/tuning.hpp"

namespace ballpack {

bool SpareRoom::is_ample(const WallProblem& problem) {
  const Packing& packing = problem.packing;
  for (; seen_ < packing.size(); ++seen_) {
    const double radius = packing.radius(seen_);
    size_ = std::max(size_, problem.walls.need(packing.center(seen_), radius + problem.inset));
    least_radius_ = std::min(least_radius_, radius);
  }
  const double with_spare = problem.reach() + wall_tuning::ample_room * problem.radius;
  return problem.radius < least_radius_ &&
         problem.walls.need(packing.center(seen_ - 1), with_spare) <= size_;
}

}  // namespace ballpack
