#include "greedy/placer.hpp"

#include "geometry/exact.hpp"
#include "greedy/local/paper_step.hpp"
#include "greedy/tuning.hpp"
#include "runtime/random.hpp"

namespace ballpack {
namespace {

// As a fraction of the central ball's radius. A step misses the true minimum by at most twice this.
constexpr double tie_break = 0x1p-23;

// Between walls: the weight of the distance from the centre, beside that of the farthest wall.
constexpr double wall_tie_break = 0x1p-26;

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

bool Placer::step(Packing& packing, NeighborIndex& index, double radius, const StepTerms& terms,
                  Crew& crew, Budget& budget) {
  const Rules& rules = terms.rules;
  if (rules.gap > 0) space_out(packing, rules, budget);
  const Packing& seen = rules.gap > 0 ? spaced_ : packing;
  NeighborIndex& seen_index = rules.gap > 0 ? spaced_index_ : index;
  if (!rules.container.is_ball()) {
    if (!place_between_walls(seen, seen_index, radius, terms, budget)) return false;
  } else {
    place_in_ball(seen, seen_index, rules.spaced(radius), terms, crew, budget);
    // As container_size() will round it.
    if (rules.margin == 0
            ? terms.size_limit < infinity && outer_reach(place_.center, radius) > terms.size_limit
            : !rules.container.holds({place_.center, radius, rules.margin}, terms.size_limit))
      return false;
  }
  packing.append(place_.center, radius, place_.nearest);
  return true;
}

void Placer::space_out(const Packing& packing, const Rules& rules, Budget& budget) {
  if (spaced_.size() == 0) spaced_ = Packing(packing.dimension());
  for (std::size_t ball = spaced_.size(); ball < packing.size(); ++ball) {
    if (ball % 1024 == 1023) budget.poll();
    spaced_.append(packing.center(ball), rules.spaced(packing.radius(ball)), infinity);
  }
}

void Placer::place_in_ball(const Packing& packing, NeighborIndex& index, double radius,
                           const StepTerms& terms, Crew& crew, Budget& budget) {
  aim(packing, terms.settings);
  const Outlook outlook{terms.rules.spaced(terms.outlook.last_radius), terms.outlook.is_varied};
  const StepProblem problem{packing, index, budget, radius, memory_.target, outlook};
  if (terms.settings.method == Method::active_set && honeycomb_.find(problem, place_)) return;
  index.catch_up(packing, budget);
  if (!at_origin(problem, place_) && !find(problem, crew))
    place_without_solver(problem, terms.settings.seed, place_);
}

bool Placer::place_between_walls(const Packing& packing, NeighborIndex& index, double radius,
                                 const StepTerms& terms, Budget& budget) {
  const Rules& rules = terms.rules;
  const Container& container = rules.container;
  if (memory_.settings != terms.settings) {
    memory_ = {terms.settings, {}, 0, {}};
    rows_ = {};
    walled_ = {};
  }
  if (tie_weight_ == 0) tie_weight_ = wall_tie_break / container.walls().largest_rate();
  const WallProblem problem{
      packing,       index,       near_cache_,   budget, container.walls(), rules.spaced(radius),
      rules.inset(), tie_weight_, packing.size()};
  Point& x = place_.center;
  if (terms.settings.method == Method::active_set && rows_.find(problem, x) &&
      container.holds({x, radius, rules.margin}, terms.size_limit)) {
    place_.nearest = std::numeric_limits<double>::quiet_NaN();
    return true;
  }
  const double widest =
      container.has_fixed_sides() ? container.narrowest() / 2 - rules.inset() : infinity;
  const bool falling = terms.outlook.last_radius < radius;
  bool free = false;
  if (RowRim* const rim = rows_.rim(problem)) {
    const WallProblem hollowed = rim->hollowed(problem);
    walled_.find(hollowed, widest, falling, terms.settings, x);
    free = rim->is_outside_hollow(problem, x) && is_free(hollowed, x, near_);
  }
  if (!free) {
    index.catch_up(packing, budget);
    walled_.find(problem, widest, falling, terms.settings, x);
    free = is_free(problem, x, near_);
  }
  if (!free || !container.holds({x, radius, rules.margin}, terms.size_limit)) {
    // A ball that fits with no room to spare is outside by rounding.
    if (!(container.walls().need(x, problem.reach()) <= terms.size_limit * (1 + 1e-9)))
      return false;
    index.catch_up(packing, budget);
    if (!mend(problem, radius, terms, x)) return false;
  }
  double nearest = infinity;
  for (const BallId ball : near_)
    nearest = std::min(nearest, squared_distance(x, packing.center(ball)));
  place_.nearest = std::sqrt(nearest);
  return true;
}

// Undoes what rounding did. On success `near_` holds the neighbours.
bool Placer::mend(const WallProblem& problem, double radius, const StepTerms& terms, Point& x) {
  const Container& container = terms.rules.container;
  const double margin = terms.rules.margin;
  container.pull_inside(x, radius, margin, terms.size_limit);
  bool free = is_free(problem, x, near_);
  if (!free) {
    // It touched a ball and the wall at once, with nothing to spare.
    walled_.make_free(problem, x);
    container.pull_inside(x, radius, margin, terms.size_limit);
    free = is_free(problem, x, near_);
  }
  if (!free && terms.size_limit == infinity) {
    // Only where the coordinates dwarf the ball. Beyond everything there is always room.
    const double beyond = (problem.packing.container_radius() + problem.radius) * 1.001;
    for (std::size_t k = 0; k < x.size(); ++k) x[k] = container.walls().is_open(k) ? beyond : 0;
    near_.clear();
    free = true;
  }
  return free && container.holds({x, radius, margin}, terms.size_limit);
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
      target.size() <= placer_tuning::highest_dimension_with_tie_break) {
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
  honeycomb_ = {};
  pockets_ = {};
}

}  // namespace ballpack
