#include "greedy/walled/wall_placer.hpp"

#include "geometry/exact.hpp"
#include "greedy/walled/first_shell.hpp"
#include "greedy/walled/tuning.hpp"

namespace ballpack {
namespace {

bool uses_pockets(const WallProblem& problem, const PlacerSettings& settings) {
  return settings.solve_between_walls == nullptr &&
         problem.dimension() <= wall_tuning::most_dimensions_with_pockets;
}

}  // namespace

void WallPlacer::find(const WallProblem& problem, double widest, bool falling,
                      const PlacerSettings& settings, Point& x) {
  const bool central = from_center(problem, settings, other_);
  if (problem.packing.size() > 0 && !from_spare_room(problem, settings, x) &&
      !from_pockets(problem, widest, falling, settings, x))
    from_rays(problem, settings, x);
  if (central && (problem.packing.size() == 0 || problem.cost(other_) <= problem.cost(x)))
    x = other_;
}

// Only where the walls stand unevenly about it is the centre not the best place.
bool WallPlacer::from_center(const WallProblem& problem, const PlacerSettings& settings, Point& x) {
  const Packing& packing = problem.packing;
  x = problem.walls.center;
  if (blocker_ < packing.size() &&
      overlap(x, problem.radius, packing.center(blocker_), packing.radius(blocker_)))
    return false;
  if (!is_free(problem, x, tools_.near)) {
    blocker_ = *std::min_element(tools_.near.begin(), tools_.near.end(), [&](BallId a, BallId b) {
      return distance(x, packing.center(a)) - packing.radius(a) <
             distance(x, packing.center(b)) - packing.radius(b);
    });
    return false;
  }
  if (!problem.walls.is_symmetric()) improve(problem, settings, x);
  return true;
}

// Up to three dimensions a step keeps to its pockets, which hold the true minimum.
bool WallPlacer::from_spare_room(const WallProblem& problem, const PlacerSettings& settings,
                                 Point& x) {
  if (!uses_pockets(problem, settings) || problem.dimension() <= BallTree::max_dimension ||
      !spare_room_.is_ample(problem))
    return false;
  from_rays(problem, settings, x);
  return spare_room_.holds(problem, x);
}

bool WallPlacer::from_pockets(const WallProblem& problem, double widest, bool falling,
                              const PlacerSettings& settings, Point& x) {
  if (!uses_pockets(problem, settings)) return false;
  WallProblem shared = problem;
  shared.radius = shared_radius_.choose(problem.packing, problem.radius, widest);
  const bool will_descend = shared.radius != problem.radius && problem.dimension() == 2;
  problem.cache.expect(will_descend ? 2 * problem.radius : 0);
  const auto pocket = pockets_for(shared, falling, settings).best(shared, tools_);
  if (!pocket) return false;
  x.assign(pocket->position.begin(), pocket->position.end());
  if (pocket->rough || shared.radius != problem.radius) improve(problem, settings, x);
  return true;
}

// Whoever chooses Ipopt or a number of starts has asked for descents, and gets no jostling.
bool WallPlacer::from_corners(const WallProblem& problem, double unbeatable,
                              const PlacerSettings& settings, Point& x) {
  const bool jostles =
      settings.solve_between_walls == nullptr && settings.starts == 0 && jostler_.serves(problem);
  const std::size_t tries =
      jostles ? wall_tuning::corners_before_jostling : corners_worth_trying(problem.packing);
  Random random(settings.seed, problem.packing.size(), ~0U);
  if (unbeatable > 0 && find_in_first_shell(problem, unbeatable, tries, random, tools_.near, x))
    return true;
  return jostles && jostler_.find(problem, unbeatable, random, x);
}

void WallPlacer::from_rays(const WallProblem& problem, const PlacerSettings& settings, Point& x) {
  const bool is_high = problem.dimension() > wall_tuning::most_dimensions_with_pockets;
  const double unbeatable = is_high ? size_of_first_shell(problem) : 0;
  if (is_high && from_corners(problem, unbeatable, settings, x)) return;
  const std::size_t starts = settings.starts != 0 ? settings.starts : wall_tuning::starts_from_rays;
  // On the few diagonals of a low dimension, small balls would pile up, each balanced on the last.
  const bool to_corner = problem.dimension() >= wall_tuning::least_dimension_for_corners &&
                         !uses_pockets(problem, settings);
  double least = infinity;
  Point start(problem.dimension());
  Point ray(problem.dimension());
  for (std::size_t turn = 0; turn < starts && least > unbeatable * (1 + 0x1p-20); ++turn) {
    Random random(settings.seed, problem.packing.size(), turn);
    for (std::size_t tried = 0; tried < wall_tuning::rays_for_each_start; ++tried) {
      problem.budget.poll();
      tools_.rays.start_anywhere(problem, to_corner, random, ray);
      if (tried == 0 || problem.cost(ray) < problem.cost(start)) start = ray;
    }
    improve(problem, settings, start);
    if (turn > 0 && problem.cost(start) >= least) continue;
    least = problem.cost(start);
    x = start;
  }
}

// Nothing that a solver returns is trusted: it is made free again, and must then be better.
void WallPlacer::improve(const WallProblem& problem, const PlacerSettings& settings, Point& x) {
  if (problem.dimension() > wall_tuning::most_dimensions_to_descend) return;
  Point& trial = tools_.trial;
  trial = x;
  if (settings.solve_between_walls != nullptr) {
    settings.solve_between_walls(problem, trial);
  } else {
    tools_.roller.descend(problem, trial);
  }
  if (!(dot(trial, trial) < infinity)) return;
  tools_.rays.make_free(problem, trial);
  if (problem.cost(trial) < problem.cost(x)) x.swap(trial);
}

WallPockets& WallPlacer::pockets_for(const WallProblem& problem, bool falling,
                                     const PlacerSettings& settings) {
  const double radius = problem.radius;
  const auto known = std::find_if(pockets_.begin(), pockets_.end(),
                                  [&](const WallPockets& some) { return some.radius() == radius; });
  if (known != pockets_.end()) {
    pockets_.splice(pockets_.begin(), pockets_, known);
    return pockets_.front();
  }
  while (pockets_.size() >= (falling ? 2 : wall_tuning::most_classes_kept)) pockets_.pop_back();
  return pockets_.emplace_front(
      radius, settings.seed, settings.starts != 0 ? settings.starts : wall_tuning::rolls_per_ball);
}

}  // namespace ballpack
