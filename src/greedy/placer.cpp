#include "greedy/placer.hpp"

#include "geometry/exact.hpp"
#include "greedy/paper_step.hpp"
#include "runtime/random.hpp"

namespace ballpack {
namespace {

// As a fraction of the central ball's radius. A step misses the true minimum by at most twice this.
constexpr double tie_break = 0x1p-23;

// Higher up, the first shell holds thousands of balls in any arrangement, and rolling each into a
// corner would cost more than it gains.
constexpr std::size_t highest_dimension_with_tie_break = 16;

bool at_origin(const StepProblem& problem, Place& place) {
  const Packing& packing = problem.packing;
  if (packing.central_ball()) return false;
  place = {Point(packing.dimension(), 0), infinity};
  BallList near;
  problem.index.find_near(place.center, problem.radius, near);
  for (const BallId ball : near) {
    if (overlap(place.center, problem.radius, packing.center(ball), packing.radius(ball))) {
      return false;
    }
    place.nearest = std::min(place.nearest, packing.center_norm(ball));
  }
  return true;
}

// The last resort when every solve has failed: the first free point on a random ray, or failing
// that, a point well outside the container.
void place_without_solver(const StepProblem& problem, std::uint64_t seed, Place& place) {
  Start start{Point(problem.packing.dimension(), 0)};
  Random(seed, problem.packing.size(), ~0U).direction(start.center);
  RayCaster().cast(problem, start);
  place.center = start.center;
  if (Settler().settle(problem, place, 0)) return;
  place = {Point(start.center.size(), 0), infinity};
  place.center[0] = (problem.packing.container_radius() + problem.radius) * 1.001;
}

}  // namespace

bool Placer::step(Packing& packing, NeighborIndex& index, double radius, double last_radius,
                  double max_radius, const PlacerSettings& settings, Crew& crew, Budget& budget) {
  index.catch_up(packing, budget);
  aim(packing, settings);
  const StepProblem problem{packing, index, budget, radius, memory_.target, last_radius};
  if (!at_origin(problem, place_) && !find(problem, crew)) {
    place_without_solver(problem, settings.seed, place_);
  }
  if (max_radius < infinity && outer_reach(place_.center, radius) > max_radius) return false;
  packing.append(place_.center, radius, place_.nearest);
  return true;
}

bool Placer::find(const StepProblem& problem, Crew& crew) {
  const PlacerSettings& settings = memory_.settings;
  if (settings.method == Method::paper) return paper_step(problem, settings, crew, place_);
  if (settings.method == Method::active_set &&
      problem.packing.dimension() <= BallTree::max_dimension) {
    return pockets_.find(problem, place_);
  }
  return memory_.multistart.find(problem, settings, crew, place_);
}

// The second ball aims a little aside. Were it on the axis of the later ones, the ring about it
// would be a tie again.
void Placer::aim(const Packing& packing, const PlacerSettings& settings) {
  const std::optional<BallId> central = packing.central_ball();
  const std::size_t stage = !central ? 1 : packing.size() == 1 ? 2 : 3;
  if (stage == memory_.aimed_for && settings == memory_.settings) return;

  Point target(packing.dimension(), 0);
  if (central && settings.method != Method::paper &&
      target.size() <= highest_dimension_with_tie_break) {
    Random random(settings.seed, 0);
    random.direction(target);
    if (stage == 2) {
      Point aside(target.size());
      random.direction(aside);
      add_scaled(target, 0.25, aside);
      normalize(target);
    }
    scale(target, tie_break * packing.radius(*central));
  }
  memory_ = {settings, std::move(target), stage, {}};
  pockets_ = {};
}

}  // namespace ballpack
