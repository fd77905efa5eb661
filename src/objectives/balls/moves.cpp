#include "objectives/balls/moves.hpp"

#include <algorithm>
#include <numeric>

#include "objectives/balls/holes.hpp"
#include "objectives/balls/tuning.hpp"

namespace ballpack {

Moves::Moves(const BallProblem& problem, SoftBalls& balls, Random& random)
    : problem_(problem), balls_(balls), random_(random), by_radius_(problem.movable()) {
  std::iota(by_radius_.begin(), by_radius_.end(), problem.pinned);
  std::sort(by_radius_.begin(), by_radius_.end(), [&](BallId a, BallId b) {
    return std::pair(problem.radii[a], a) < std::pair(problem.radii[b], b);
  });
}

void Moves::hop(Layout& x) {
  // A ball that is caught behind a pinned one bears all the pressure, and no shake frees it.
  if (problem_.pinned > 0 && random_.uniform() < ball_tuning::share_of_rescues) {
    const std::vector<double> strain = balls_.strains(x);
    const auto first = strain.begin() + static_cast<std::ptrdiff_t>(problem_.pinned);
    const auto caught = std::max_element(first, strain.end());
    return relocate(x, static_cast<std::size_t>(caught - strain.begin()));
  }
  const double choice = random_.uniform();
  const bool mixed = problem_.radii[by_radius_.front()] != problem_.radii[by_radius_.back()];
  if (mixed && choice < ball_tuning::mixed_relocate_below) {
    if (choice < ball_tuning::mixed_swap_below) return swap_similar(x);
    return relocate(x, by_radius_[random_.below(1 + random_.below(problem_.movable()))]);
  }
  if (choice < ball_tuning::relocate_below) return relocate(x, strained_ball(x));
  if (choice < ball_tuning::twist_below && problem_.dimension > 1)
    return problem_.walls.is_round() ? twist(x) : slide(x);
  if (random_.uniform() < ball_tuning::region_share_of_shakes) return shake_region(x);
  problem_.shake(x, ball_tuning::whole_shake * (0.5 + random_.uniform()), random_);
}

void Moves::shake_region(Layout& x) {
  const View chosen = problem_.center(x, strained_ball(x));
  const Point middle(chosen.begin(), chosen.end());
  const double extent = 2 + 8 * random_.uniform() / static_cast<double>(problem_.dimension);
  for (std::size_t ball = problem_.pinned; ball < problem_.count(); ++ball) {
    if (distance(problem_.center(x, ball), middle) < extent) {
      problem_.displace(problem_.center(x, ball), ball_tuning::region_shake, random_);
    }
  }
}

// Turns the outer layers against the core, in a random plane.
void Moves::twist(Layout& x) {
  Point u(problem_.dimension);
  Point v(problem_.dimension);
  random_.direction(u);
  random_.direction(v);
  add_scaled(v, -dot(u, v), u);
  normalize(v);
  const double outer = problem_.size_needed(x);
  const double core =
      outer - 2 - ball_tuning::layer_thickness * static_cast<double>(random_.below(2));
  const double angle = (0.5 + 4 * random_.uniform()) / outer;
  for (std::size_t ball = problem_.pinned; ball < problem_.count(); ++ball) {
    const Span center = problem_.center(x, ball);
    if (norm(center) < core) continue;
    const double a = dot(center, u);
    const double b = dot(center, v);
    add_scaled(center, a * (std::cos(angle) - 1) - b * std::sin(angle), u);
    add_scaled(center, b * (std::cos(angle) - 1) + a * std::sin(angle), v);
  }
  problem_.shake(x, ball_tuning::nudge, random_);
}

// Shifts the balls beyond a random plane along another axis.
void Moves::slide(Layout& x) {
  const std::size_t across = random_.below(problem_.dimension);
  const std::size_t along =
      (across + 1 + random_.below(problem_.dimension - 1)) % problem_.dimension;
  const double plane = problem_.center(x, random_.below(problem_.count()))[across];
  const double side = plane < 0 ? -1 : 1;
  const double shift = problem_.mean_radius * (4 * random_.uniform() - 2);
  for (std::size_t ball = problem_.pinned; ball < problem_.count(); ++ball) {
    const Span center = problem_.center(x, ball);
    if (side * (center[across] - plane) > -problem_.mean_radius / 2) center[along] += shift;
  }
  problem_.shake(x, ball_tuning::nudge, random_);
}

// The most strained of a random few.
std::size_t Moves::strained_ball(const Layout& x) {
  std::vector<double> strain = balls_.strains(x);
  std::size_t chosen = problem_.pinned + random_.below(problem_.movable());
  const auto cost = [&](std::size_t ball) {
    return problem_.goal == Goal::energy ? norm(problem_.center(x, ball)) : strain[ball];
  };
  for (std::size_t rivals = random_.below(1 + problem_.count() / 4); rivals > 0; --rivals) {
    const std::size_t rival = problem_.pinned + random_.below(problem_.movable());
    if (cost(rival) > cost(chosen)) chosen = rival;
  }
  return chosen;
}

void Moves::relocate(Layout& x, std::size_t ball) {
  const Point hole = find_hole(problem_, x, ball, random_);
  std::copy(hole.begin(), hole.end(), problem_.center(x, ball).begin());
}

void Moves::swap_similar(Layout& x) {
  const std::size_t count = problem_.movable();
  const std::size_t rank = random_.below(count - 1);
  std::size_t other = rank + 1;
  // Past any ties, and then a few ranks on.
  while (other + 1 < count &&
         problem_.radii[by_radius_[other]] == problem_.radii[by_radius_[rank]]) {
    ++other;
  }
  while (other + 1 < count && random_.uniform() < 0.5) ++other;
  const Span a = problem_.center(x, by_radius_[rank]);
  std::swap_ranges(a.begin(), a.end(), problem_.center(x, by_radius_[other]).begin());
}

}  // namespace ballpack
