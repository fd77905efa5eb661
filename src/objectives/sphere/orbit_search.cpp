#include "objectives/sphere/orbit_search.hpp"

#include <algorithm>

#include "objectives/sphere/screening.hpp"
#include "objectives/sphere/tuning.hpp"

namespace ballpack {
namespace {

// In low dimensions a code with spare points is seldom the best.
std::size_t most_points_for(const Problem& problem) {
  const double share =
      problem.dimension <= 4 ? code_tuning::most_surplus / 8 : code_tuning::most_surplus;
  return problem.count() + 1 +
         static_cast<std::size_t>(share * static_cast<double>(problem.count()));
}

}  // namespace

OrbitSearch::OrbitSearch(const Problem& problem, OrbitArchive& archive, double scale, double work,
                         Random& random, Budget& budget)
    : problem_(problem),
      archive_(archive),
      scale_(scale),
      work_(work),
      random_(random),
      budget_(budget),
      most_points_(most_points_for(problem)),
      balls_(problem, most_points_, scale - 1, budget),
      relaxer_(balls_, budget) {}

Code OrbitSearch::explore(Range orders) {
  while (!spent()) {
    budget_.poll();
    overhead_ += 1e5;
    if (problem_.dimension >= 4 && random_.uniform() < code_tuning::pauli_share) {
      if (const auto group =
              random_pauli_group(problem_.dimension, code_tuning::largest_pauli_group, random_))
        try_group(*group);
      continue;
    }
    const double order = random_.log_uniform(orders);
    try_group(random_group(static_cast<std::size_t>(order / 1.5),
                           static_cast<std::size_t>(order * 1.5) + 1, random_));
  }
  return std::move(best_);
}

Code OrbitSearch::resume(OrbitFamily family) {
  best_value_ = family.value;
  climb(family, SIZE_MAX);
  archive_.hand_in(std::move(family));
  return std::move(best_);
}

void OrbitSearch::try_group(const Group& group) {
  const std::vector<Irreducible> parts =
      irreducibles_of(group, problem_.dimension, random_, budget_);
  overhead_ += 3e4 * static_cast<double>(group.order());
  for (std::size_t left = std::min(code_tuning::spaces_per_group, parts.size() - 1);
       left > 0 && (!spent() || first_values_.empty()); --left) {
    overhead_ += static_cast<double>(30 * group.order() * problem_.dimension * problem_.dimension);
    OrbitFamily family;
    family.name = random_.bits();
    family.space =
        std::make_shared<const Representation>(group, parts, problem_.dimension, random_, budget_);
    add_types(family, code_tuning::first_types);
    for (std::size_t tries = code_tuning::first_tries; tries > 0; --tries) {
      Orbits orbits;
      try_union(family, orbits, family.value);
    }
    if (family.best.empty() || !promising(family.value)) continue;
    climb(family, code_tuning::patience);
    archive_.hand_in(std::move(family));
  }
}

void OrbitSearch::add_types(OrbitFamily& family, std::size_t count) {
  for (; count > 0 && family.types.size() < code_tuning::most_types; --count) {
    budget_.poll();
    overhead_ += static_cast<double>(300 * problem_.dimension * (problem_.dimension + 20));
    const std::size_t fixing_elements = family.types.empty() && count == code_tuning::first_types
                                            ? 0
                                            : 1 + random_.below(code_tuning::most_fixing_elements);
    std::optional<OrbitType> type =
        family.space->random_orbit_type(fixing_elements, most_points_, random_);
    const auto same = [&](const auto& known) { return std::abs(known->mark - type->mark) < 1e-9; };
    if (!type || std::any_of(family.types.begin(), family.types.end(), same)) continue;
    family.types.push_back(std::make_shared<const OrbitType>(std::move(*type)));
  }
}

bool OrbitSearch::promising(double value) {
  const auto place = first_values_.insert(
      std::lower_bound(first_values_.begin(), first_values_.end(), value), value);
  const auto rank = static_cast<double>(place - first_values_.begin());
  return value < code_tuning::far_behind * scale_ &&
         rank <= code_tuning::promising_share * static_cast<double>(first_values_.size());
}

// Slightly worse unions are accepted too, so as to cross a plateau.
void OrbitSearch::climb(OrbitFamily& family, std::size_t patience) {
  Orbits now = family.best;
  double value = family.value;
  const double leniency = random_.log_uniform(code_tuning::orbit_leniency);
  std::size_t types_in_vain = 0;
  for (std::size_t misses = 0; misses < patience && !spent(); ++misses) {
    if (const std::size_t before = family.types.size(); types_in_vain < code_tuning::first_types) {
      add_types(family, code_tuning::types_per_hop);
      types_in_vain = family.types.size() == before ? types_in_vain + 1 : 0;
    }
    const double record = family.value;
    const double acceptable = value * (1 - leniency * std::log(1 - random_.uniform()));
    Orbits trial = varied(now);
    overhead_ += 1e4;
    const double found = try_union(family, trial, acceptable);
    if (!(found < acceptable)) continue;
    now = std::move(trial);
    value = found;
    if (family.value < record) misses = 0;
  }
}

// Without an orbit or two, without many, or shaken.
OrbitSearch::Orbits OrbitSearch::varied(Orbits orbits) {
  const std::size_t kind = random_.below(5);
  if (kind == 0) {
    const double size = random_.log_uniform(code_tuning::whole_shake) / (scale_ - 1);
    for (SoftOrbits::Orbit& orbit : orbits) {
      problem_.displace(orbit.direction, size, random_);
      normalize(orbit.direction);
    }
    return orbits;
  }
  for (std::size_t left = 1 + random_.below(kind <= 2 ? orbits.size() : 2);
       left > 0 && !orbits.empty(); --left) {
    orbits.erase(orbits.begin() + static_cast<std::ptrdiff_t>(random_.below(orbits.size())));
  }
  return orbits;
}

// Null if none has at most this many points.
const std::shared_ptr<const OrbitType>* OrbitSearch::random_type(const OrbitFamily& family,
                                                                 double love_of_size,
                                                                 std::size_t most) {
  const std::shared_ptr<const OrbitType>* chosen = nullptr;
  WeightedChoice choice;
  const std::size_t first = random_.below(family.types.size());
  for (std::size_t i = 0;
       i < family.types.size() && (i < code_tuning::first_types || chosen == nullptr); ++i) {
    const auto& type = family.types[(first + i) % family.types.size()];
    if (type->size > most) continue;
    const auto size = static_cast<double>(type->size);
    const double weight = love_of_size < 1 ? 1 : love_of_size < 2 ? size : size * size;
    if (choice.takes(weight, random_)) chosen = &type;
  }
  return chosen;
}

// Adds orbits until there are enough points: each time the least strained of some random ones.
bool OrbitSearch::complete(const OrbitFamily& family) {
  using namespace code_tuning;
  const double love_of_size = 3 * random_.uniform();
  const double radius = (scale_ - 1) * random_.log_uniform(orbit_squeeze);
  const bool exactly = random_.below(3) != 0;
  const auto rivals = static_cast<std::size_t>(
      random_.log_uniform(1, static_cast<double>(rivals_per_type * family.types.size())));
  while (balls_.count() < problem_.count()) {
    if (balls_.orbit_count() == most_orbits) return false;
    SoftOrbits::Orbit best;
    double least = infinity;
    for (std::size_t left = rivals + 1; left > 0; --left) {
      const auto* type =
          exactly ? random_type(family, love_of_size, problem_.count() - balls_.count()) : nullptr;
      if (type == nullptr) type = random_type(family, love_of_size, most_points_ - balls_.count());
      if (type == nullptr) return false;
      SoftOrbits::Orbit orbit{*type, Point((*type)->freedom)};
      random_.direction(orbit.direction);
      const double strain = balls_.strain_of(orbit, radius);
      if (!(strain < least)) continue;
      least = strain;
      best = std::move(orbit);
    }
    balls_.add(std::move(best));
  }
  return true;
}

// Completes and relaxes the orbits, and gives their value if it is below `to_beat`.
double OrbitSearch::try_union(OrbitFamily& family, Orbits& orbits, double to_beat) {
  using namespace code_tuning;
  balls_.clear();
  for (SoftOrbits::Orbit& orbit : orbits) balls_.add(std::move(orbit));
  if (family.types.empty() || !complete(family)) return infinity;
  Layout x = balls_.layout();
  const double softening = softness_scale(problem_.dimension);
  const double value =
      screen(relaxer_, x, softening * random_.log_uniform(screening_softness),
             softening * last_screening_softness, scale_, std::min(to_beat, far_behind * scale_));
  if (!(value < to_beat)) return infinity;
  orbits = balls_.orbits_at(x);
  if (!(value < family.value * (1 - 1e-5))) return value;
  family.best = orbits;
  family.value = value;
  if (value < best_value_) {
    best_value_ = value;
    best_ = balls_.code_at(x);
  }
  return value;
}

}  // namespace ballpack
