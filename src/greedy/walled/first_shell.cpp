#include "greedy/walled/first_shell.hpp"

#include "greedy/step_problem.hpp"
#include "greedy/walled/tuning.hpp"
#include "greedy/walled/wall_pockets.hpp"

namespace ballpack {
namespace {

double room_within(const WallProblem& problem, Offset wall, double size) {
  return std::max(wall.at(size) - problem.reach(), 0.0);
}

}  // namespace

void draw_corner(const WallProblem& problem, double size, Random& random, Span x) {
  const Walls& walls = problem.walls;
  if (walls.round_axes > 0) {
    random.direction(x.first(walls.round_axes));
    scale(x.first(walls.round_axes), room_within(problem, walls.round, size));
  }
  std::uint64_t signs = 0;
  for (std::size_t axis = walls.round_axes; axis < x.size(); ++axis, signs >>= 1) {
    if ((axis - walls.round_axes) % 64 == 0) signs = random.bits();
    x[axis] =
        (2 * static_cast<double>(signs & 1) - 1) * room_within(problem, walls.above[axis], size);
  }
}

// The square of a corner's distance from the centre is a quadratic in the size.
double size_of_first_shell(const WallProblem& problem) {
  const Walls& walls = problem.walls;
  const std::optional<BallId> central = problem.packing.central_ball();
  if (!central || !walls.is_symmetric()) return 0;
  const double least = walls.need(walls.center, problem.reach());
  double bend = 0;
  double slope = 0;
  double lack = square(problem.aim(*central));
  const auto add = [&](Offset wall) {
    const double room = room_within(problem, wall, least);
    bend += square(wall.rate);
    slope += room * wall.rate;
    lack -= square(room);
  };
  if (walls.round_axes > 0) add(walls.round);
  for (std::size_t axis = walls.round_axes; axis < walls.dimension(); ++axis)
    add(walls.above[axis]);
  return lack <= 0 ? least : least + lack / (slope + std::sqrt(square(slope) + bend * lack));
}

std::size_t corners_worth_trying(const Packing& packing) {
  return is_on_central(packing, packing.central_ball().value_or(0), packing.size() - 1)
             ? wall_tuning::most_corners_of_shell
             : wall_tuning::corners_of_full_shell;
}

bool find_in_first_shell(const WallProblem& problem, double size, std::size_t tries, Random& random,
                         BallList& near, Point& x) {
  const BallId central = problem.packing.central_ball().value_or(0);
  x.resize(problem.dimension());
  for (std::size_t tried = 1; tried <= tries; ++tried) {
    if (tried % 16 == 0) problem.budget.poll();
    draw_corner(problem, size, random, x);
    // Where fixed walls leave more room than that, the place nearest the centre is best.
    scale(x, problem.aim(central) / norm(x));
    if (is_free(problem, x, near)) return true;
  }
  return false;
}

}  // namespace ballpack
