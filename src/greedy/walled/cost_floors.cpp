#include "greedy/walled/cost_floors.hpp"

#include "runtime/finite.hpp"

namespace ballpack {
namespace {

// More than the slack of a contact, as a share of each radius.
constexpr double beyond_contact = 0x1p-20;

}  // namespace

double CostFloors::beside(const WallProblem& problem, BallRange balls) {
  // A descent may end anywhere.
  if (problem.dimension() > BallTree::max_dimension) return -infinity;
  const Walls& walls = problem.walls;
  if (slowest_rate_ == 0) slowest_rate_ = walls.slowest_rate();
  if (problem.radius != radius_) {
    radius_ = problem.radius;
    // Between opposite walls no place needs less than the centre.
    least_need_ = walls.is_symmetric() ? walls.need(walls.center, problem.reach()) : -infinity;
  }
  double need = infinity;
  for (BallId ball = balls.first; ball < balls.end; ++ball)
    need = std::min(need, need_of_surface(problem, ball));
  need -= beyond_contact * radius_ / slowest_rate_;
  if (need >= least_need_) return need;
  double remoteness = infinity;
  for (BallId ball = balls.first; ball < balls.end; ++ball) {
    remoteness = std::min(
        remoteness, problem.packing.center_norm(ball) - problem.aim(ball) * (1 + beyond_contact));
  }
  return least_need_ + problem.tie_weight * remoteness;
}

double CostFloors::need_of_surface(const WallProblem& problem, BallId ball) {
  while (needs_.size() <= ball) needs_.grow(std::numeric_limits<double>::quiet_NaN());
  double& need = needs_[ball];
  if (is_nan(need)) {
    const Packing& packing = problem.packing;
    const double depth =
        packing.radius(ball) * (1 + beyond_contact) + 0x1p-44 * packing.center_norm(ball);
    need = problem.walls.need(packing.center(ball), problem.inset - depth);
  }
  return need;
}

}  // namespace ballpack
