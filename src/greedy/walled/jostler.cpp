#include "greedy/walled/jostler.hpp"

#include "greedy/settle.hpp"
#include "greedy/walled/first_shell.hpp"
#include "greedy/walled/tuning.hpp"

namespace ballpack {
namespace {

// Along a long side there is room between the ends, and no push would lead there from a corner.
void draw_start(const WallProblem& problem, double size, Random& random, Span x) {
  draw_corner(problem, size, random, x);
  for (std::size_t axis = problem.walls.round_axes; axis < x.size(); ++axis) {
    const double room = std::abs(x[axis]);
    if (room <= wall_tuning::long_half_side * problem.radius) continue;
    const double drawn = random.uniform() * (room + wall_tuning::room_of_ends * problem.radius);
    x[axis] = std::copysign(std::min(drawn, room), x[axis]);
  }
}

}  // namespace

bool Jostler::serves(const WallProblem& problem) {
  const Packing& packing = problem.packing;
  const Walls& walls = problem.walls;
  if (!walls.is_symmetric() || walls.open_axes() < 2) return false;
  for (; seen_ < packing.size(); ++seen_) {
    if (seen_ % 1024 == 1023) problem.budget.poll();
    const double reach = packing.radius(seen_) + problem.inset;
    const double need = walls.need(packing.center(seen_), reach);
    const double alone = walls.need(walls.center, reach);
    size_ = need > alone * (1 + touch_tolerance) ? std::max(size_, need) : 0;
  }
  return size_ > 0;
}

bool Jostler::find(const WallProblem& problem, double least_size, Random& random, Point& x) {
  using namespace wall_tuning;
  double size = std::max(size_, least_size);
  const double creep = creep_of_walls * problem.radius / problem.walls.largest_rate();
  x.resize(problem.dimension());
  std::size_t pushes_left = 0;
  for (std::size_t look = 1; look <= most_looks; ++look) {
    if (look % 16 == 0) problem.budget.poll();
    if (pushes_left == 0) {
      draw_start(problem, size, random, x);
      move_.assign(x.size(), 0);
      pushes_left = pushes_for_each_start;
    }
    // Not is_free(): its cache may list farther balls too, and they would change the push.
    problem.index.find_near(x, problem.radius, near_);
    if (is_clear_of(problem.packing, near_, x, problem.radius)) return true;
    pushes_left = push(problem, size, x) ? pushes_left - 1 : 0;
    if (pushes_left > 0 && look > looks_before_creep) size += creep;
  }
  return false;
}

// A step down the squared overlaps, with momentum. False if the walls take up all of it.
bool Jostler::push(const WallProblem& problem, double size, Span x) {
  using namespace wall_tuning;
  scale(move_, momentum_of_pushes);
  for (const BallId ball : near_) {
    const View center = problem.packing.center(ball);
    const double apart = distance(x, center);
    if (apart == 0) return false;
    const double depth = problem.contact(ball) + room_past_contact * problem.radius - apart;
    const double share = push_per_depth * depth / apart;
    for (std::size_t k = 0; k < x.size(); ++k) move_[k] += share * (x[k] - center[k]);
  }
  before_.assign(x.begin(), x.end());
  add_scaled(x, 1, move_);
  problem.walls.pull_inside(x, problem.reach(), size);
  subtract(move_, x, before_);
  return norm(move_) > least_push * problem.radius;
}

}  // namespace ballpack
