#include "greedy/multistart.hpp"

#include "runtime/random.hpp"

namespace ballpack {
namespace {

constexpr std::size_t most_solves_at_once = 1024;

// While the first shell has room, a wave goes on until each ball has a choice of places there. That
// is soon in a bare shell, and the last gaps are worth many tries.
constexpr std::size_t least_starts_in_shell = 2;
constexpr std::size_t most_starts_in_shell = 64;
constexpr std::size_t choices_in_shell = 3;

// No place is nearer than one that touches the central ball.
double unbeatable_depth(const StepProblem& problem) {
  const std::optional<BallId> central = problem.packing.central_ball();
  return central ? problem.aim(*central) + 4 * problem.slack(*central) : 0;
}

// In high dimensions local minima differ little in depth, and each costs more. A large packing has
// so many pockets at about the least depth that fewer tries find one.
std::size_t automatic_starts(const PlacerSettings& settings, const Packing& packing) {
  if (settings.method != Method::active_set || packing.dimension() > 10) return 2;
  if (packing.dimension() > BallClusters::max_dimension) return 3;
  if (packing.size() < 12000) return 4;
  return packing.size() < 60000 || packing.dimension() < 6 ? 3 : 2;
}

// In a large packing, rays pass over the core that the last balls of this radius have found full.
double full_depth(const StepProblem& problem) {
  const Packing& packing = problem.packing;
  if (packing.size() < 4096 || packing.dimension() > BallClusters::max_dimension) return 0;
  double least = infinity;
  for (std::size_t ball = packing.size() - 16; ball < packing.size(); ++ball) {
    least = std::min(least, packing.radius(ball) == problem.radius ? packing.center_norm(ball) : 0);
  }
  return least - 1.5 * problem.radius;
}

// Each solve starts from the deepest of this many rays. An Ipopt solve costs as much as thousands.
// Balls of another size leave holes, and balls that the caller gave may enclose a cavity.
std::size_t rays_per_start(const PlacerSettings& settings, bool new_radius, bool new_balls) {
  if (settings.method == Method::ipopt || new_balls) return 1024;
  return new_radius ? 4 : 1;
}

// The first shell fills from the side of the target, so while it is `roomy`, a ray to the other
// side reaches it.
void draw_start(const StepProblem& problem, Random& random, std::size_t rays, bool roomy,
                Crew::Tools& tools) {
  double least = infinity;
  const double unbeatable = unbeatable_depth(problem) - norm(problem.target);
  for (std::size_t ray = 0; ray < rays && least > unbeatable; ++ray) {
    if (ray % 16 == 15) problem.budget.poll();
    tools.trial.center.resize(problem.packing.dimension());
    random.direction(tools.trial.center);
    if (roomy) {
      add_scaled(tools.trial.center, -1.5 / norm(problem.target), problem.target);
      normalize(tools.trial.center);
    }
    tools.rays.cast(problem, tools.trial, rays == 1 ? full_depth(problem) : 0);
    const double depth = distance(tools.trial.center, problem.target);
    if (depth < least) {
      least = depth;
      std::swap(tools.start, tools.trial);
    }
  }
}

}  // namespace

bool Multistart::find(const StepProblem& problem, const PlacerSettings& settings, Crew& crew,
                      Place& place) {
  if (problem.radius != radius_) {
    const bool inherited = radius_ == 0 || seen_ + 1 < problem.packing.size();
    *this = {};
    inherited_ = inherited && problem.packing.size() > 2;
    radius_ = problem.radius;
    seen_ = problem.packing.size();
  }
  for (; seen_ < problem.packing.size(); ++seen_) {
    if (seen_ % 1024 == 1023) problem.budget.poll();
    pool_.block(problem, static_cast<BallId>(seen_));
  }
  if (seen_ >= next_wave_ || pool_.size() == 0 || wave_.count == seen_) {
    run_wave(problem, settings, crew);
  }
  if (pool_.size() == 0) return false;
  pool_.best(place);
  return true;
}

void Multistart::run_wave(const StepProblem& problem, const PlacerSettings& settings, Crew& crew) {
  const std::size_t count = problem.packing.size();
  const std::size_t dimension = problem.packing.dimension();
  const bool automatic = settings.starts == 0;
  // The first wave for a radius may be its only one.
  const bool first = next_wave_ == 0;
  const std::size_t balls =
      first || !automatic ? 1
                          : std::clamp<std::size_t>(count * dimension / 1024, 1,
                                                    std::min<std::size_t>(count / 64 + 1, 64));
  const bool untied = norm(problem.target) == 0;
  const bool roomy = automatic && !first && !untied && settings.method == Method::active_set &&
                     dimension > BallClusters::max_dimension &&
                     problem.packing.center_norm(count - 1) <= unbeatable_depth(problem);
  const std::size_t starts =
      roomy ? most_starts_in_shell : automatic_starts(settings, problem.packing);
  const std::size_t solves = automatic ? starts * (first ? 4 : balls) : settings.starts;
  const std::size_t rays = rays_per_start(settings, first, first && inherited_);
  const bool shared = settings.method == Method::active_set &&
                      rays * (roomy ? balls : solves) * count * dimension > 20000;

  if (wave_.count != count) wave_ = {count, 0, {}};
  while (wave_.done < solves) {
    // On the near side of the first shell, one solve per ball does.
    const std::size_t unbeatable =
        untied || roomy ? pool_.count_within(unbeatable_depth(problem)) : 0;
    if (unbeatable >= balls && (untied || wave_.done > 0)) break;
    if (roomy && wave_.done >= least_starts_in_shell * balls &&
        pool_.count_within(unbeatable_depth(problem) + norm(problem.target)) >=
            choices_in_shell * balls) {
      break;
    }
    const bool hopeful = untied && 2 * unbeatable >= wave_.done;
    const bool opening = roomy && wave_.done == 0;
    const std::size_t wanted = roomy ? balls : hopeful ? balls - unbeatable : most_solves_at_once;

    // Held apart while the threads write to it, since the progress callback may copy this object.
    std::vector<std::optional<Place>> batch = std::move(wave_.batch);
    batch.resize(std::min(solves - wave_.done, wanted));
    try {
      crew.run(batch.size(), shared, [&](std::size_t item, Crew::Tools& tools) {
        if (batch[item]) return;
        if (shared || item % 16 == 15) problem.budget.poll();
        Random random(settings.seed, count, wave_.done + item);
        draw_start(problem, random, rays, opening, tools);
        Place place;
        batch[item] = tools.solve(problem, place) ? std::move(place) : Place{};
      });
    } catch (const Stopped&) {
      wave_.batch = std::move(batch);
      throw;
    }
    for (const std::optional<Place>& place : batch) {
      if (!place->center.empty()) pool_.offer(problem, *place);
    }
    pool_.keep_best(32 + 4 * balls);
    wave_.done += batch.size();
  }
  wave_ = {};
  next_wave_ = count + balls;
}

}  // namespace ballpack
