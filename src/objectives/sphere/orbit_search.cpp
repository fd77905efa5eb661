#include "objectives/sphere/orbit_search.hpp"

#include <algorithm>

#include "objectives/sphere/screening.hpp"
#include "objectives/sphere/soft_orbits.hpp"
#include "objectives/sphere/tuning.hpp"

namespace ballpack {
namespace {

struct Union {
  std::vector<const OrbitType*> orbits;
  std::vector<Point> directions;
  double value = infinity;

  std::size_t size() const {
    std::size_t sum = 0;
    for (const OrbitType* orbit : orbits) sum += orbit->size;
    return sum;
  }

  void remove(std::size_t i) {
    orbits.erase(orbits.begin() + static_cast<std::ptrdiff_t>(i));
    directions.erase(directions.begin() + static_cast<std::ptrdiff_t>(i));
  }
};

class OrbitSearch {
 public:
  OrbitSearch(const Problem& problem, double scale, Random& random, Budget& budget)
      : problem_(problem),
        scale_(scale),
        random_(random),
        budget_(budget),
        balls_(problem, scale - 1, budget),
        relaxer_(balls_, budget),
        most_points_(problem.count() + most_surplus()) {}

  Code run(Range orders, double work) {
    work_ = work;
    while (!spent()) {
      const double order = random_.log_uniform(orders);
      const Group group = random_group(static_cast<std::size_t>(order / 1.5),
                                       static_cast<std::size_t>(order * 1.5) + 1, random_);
      const std::vector<Irreducible> parts =
          irreducibles_of(group, problem_.dimension, random_, budget_);
      overhead_ += 1e5 + 3e4 * static_cast<double>(group.order());
      for (std::size_t left = std::min(code_tuning::spaces_per_group, parts.size() - 1);
           left > 0 && !spent(); --left) {
        overhead_ += static_cast<double>(60 * (group.order() + 20) * problem_.dimension *
                                         problem_.dimension);
        try_space({group, parts, problem_.dimension, random_, budget_});
      }
    }
    return std::move(best_);
  }

 private:
  bool spent() const { return balls_.work() + overhead_ >= work_; }

  // In low dimensions a code with spare points is seldom the best.
  std::size_t most_surplus() const {
    const double share =
        problem_.dimension <= 4 ? code_tuning::most_surplus / 8 : code_tuning::most_surplus;
    return 1 + static_cast<std::size_t>(share * static_cast<double>(problem_.count()));
  }

  void try_space(const Representation& space) {
    types_.clear();
    for (std::size_t i = 0; i < code_tuning::types_per_space; ++i) {
      budget_.poll();
      if (auto type =
              space.random_orbit_type(i == 0 ? 0 : 1 + random_.below(3), most_points_, random_)) {
        types_.push_back(std::move(*type));
      }
    }
    if (types_.empty()) return;
    Union best;
    for (std::size_t left = code_tuning::first_tries; left > 0; --left) try_union({}, best);
    if (best.orbits.empty() || !promising(best.value)) return;
    for (std::size_t misses = 0; misses < code_tuning::patience && !spent(); ++misses) {
      if (try_union(varied(best), best)) misses = 0;
    }
  }

  bool promising(double value) {
    const auto place = first_values_.insert(
        std::lower_bound(first_values_.begin(), first_values_.end(), value), value);
    return static_cast<double>(place - first_values_.begin() + 1) <=
           code_tuning::promising_share * static_cast<double>(first_values_.size() + 4);
  }

  // Without an orbit or two, without many, or shaken.
  Union varied(Union trial) {
    const std::size_t kind = random_.below(4);
    if (kind == 0) {
      const double size = random_.log_uniform(code_tuning::whole_shake) / (scale_ - 1);
      for (Point& direction : trial.directions) problem_.displace(direction, size, random_);
      return trial;
    }
    for (std::size_t left = 1 + random_.below(kind == 1 ? trial.orbits.size() : 2);
         left > 0 && !trial.orbits.empty(); --left) {
      trial.remove(random_.below(trial.orbits.size()));
    }
    return trial;
  }

  // Adds random orbits until there are enough points. A fixed line has room for only two points.
  bool complete(Union& trial) {
    const double love_of_size = 2 * random_.uniform();
    const std::size_t most = random_.below(3) == 0 ? most_points_ : problem_.count();
    for (std::size_t size = trial.size(); size < problem_.count();) {
      const OrbitType* chosen = nullptr;
      double total = 0;
      for (const OrbitType& type : types_) {
        const auto uses =
            static_cast<std::size_t>(std::count(trial.orbits.begin(), trial.orbits.end(), &type));
        if (size + type.size > most_points_ || (type.freedom == 1 && uses == 2)) continue;
        const double weight =
            std::pow(type.size, love_of_size) * (size + type.size > most ? 1e-6 : 1) *
            static_cast<double>(type.freedom) / static_cast<double>(type.freedom + uses);
        total += weight;
        if (random_.uniform() * total < weight) chosen = &type;
      }
      if (chosen == nullptr || trial.orbits.size() == code_tuning::most_orbits) return false;
      trial.orbits.push_back(chosen);
      random_.direction(trial.directions.emplace_back(chosen->freedom));
      size += chosen->size;
    }
    return true;
  }

  // True if it became the best of its representation.
  bool try_union(Union trial, Union& best) {
    if (!complete(trial)) return false;
    balls_.set_orbits(trial.orbits);
    Layout x = balls_.layout_of(trial.directions);
    const double softening = code_tuning::softness_scale(problem_.dimension);
    const double to_beat =
        std::min(best.value, code_tuning::far_behind * std::min(best_value_, 2 * scale_));
    trial.value =
        screen(relaxer_, x, softening * random_.log_uniform(code_tuning::screening_softness),
               softening * code_tuning::last_screening_softness, scale_, to_beat);
    if (!(trial.value < best.value * (1 - 1e-5))) return false;
    trial.directions = balls_.directions_of(x);
    best = std::move(trial);
    if (best.value < best_value_) {
      best_value_ = best.value;
      best_ = balls_.code_of(x);
    }
    return true;
  }

  const Problem& problem_;
  double scale_;
  Random& random_;
  Budget& budget_;
  SoftOrbits balls_;
  Relaxer relaxer_;
  std::size_t most_points_;
  double work_ = 0;
  double overhead_ = 0;  // of groups and representations, counted as multiplications
  std::vector<OrbitType> types_;
  std::vector<double> first_values_;  // of each representation, in rising order
  Code best_;
  double best_value_ = infinity;
};

}  // namespace

Code search_orbits(const Problem& problem, Range orders, double scale, double work, Random& random,
                   Budget& budget) {
  return OrbitSearch(problem, scale, random, budget).run(orders, work);
}

}  // namespace ballpack
