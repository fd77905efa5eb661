#include "optimize/search.hpp"

#include <algorithm>

#include "geometry/figures.hpp"
#include "objectives/balls/episode.hpp"
#include "objectives/balls/starts.hpp"
#include "runtime/workers.hpp"

namespace ballpack {
namespace {

constexpr std::size_t episodes_per_round = 16;
constexpr std::size_t pool_size = 24;

struct StartRecord {
  Start start;
  double best = infinity;
  std::size_t uses = 0;
};

class Search {
 public:
  Search(const Problem& problem, const SearchSettings& settings, Incumbent& incumbent,
         Budget& budget)
      : problem_(problem),
        settings_(settings),
        incumbent_(incumbent),
        budget_(budget),
        workers_(settings.threads),
        cuts_(problem),
        iterations_(settings.iterations),
        enough_(std::max(settings.target, proven_least() * (1 + 1e-10))) {
    for (const Start start : starts_for(problem, cuts_)) starts_.push_back({start});
    if (iterations_ == 0 && !std::isfinite(budget.seconds())) {
      iterations_ = std::clamp<std::size_t>(40000 / problem.variables(), episodes_per_round, 1000);
    }
  }

  void run() {
    Layout held = problem_.layout_of(incumbent_.packing(), budget_);
    problem_.draw_in(held);
    pool_.push_back({std::move(held), incumbent_.scaled_value()});
    if (problem_.equal_radii() && !finished()) try_constructions();
    for (std::uint64_t round = 1; !finished(); ++round) run_round(round);
  }

 private:
  // No N points a distance 2r apart have less energy than the simplex would.
  double proven_least() const {
    const Packing& packing = incumbent_.packing();
    if (problem_.objective == Objective::radius) return radius_lower_bound(packing);
    return 2 * square(packing.smallest_radius()) * (1 - 1 / static_cast<double>(packing.size()));
  }

  bool finished() const {
    return incumbent_.value() <= enough_ || (iterations_ != 0 && hops_ >= iterations_);
  }

  void report() {
    const double by_hops =
        iterations_ != 0 ? static_cast<double>(hops_) / static_cast<double>(iterations_) : 0;
    budget_.report(std::min(1.0, std::max(by_hops, budget_.elapsed() / budget_.seconds())));
  }

  // These are valid as they stand, up to rounding.
  void try_constructions() {
    const auto offer = [&](Layout x) {
      if (problem_.objective == Objective::energy) problem_.move_mean_to_origin(x);
      const double value = problem_.value(x);
      if (incumbent_.offer({x, value})) report();
      admit({std::move(x), value});
    };
    if (problem_.count() <= 2 * problem_.dimension) {
      Layout optimum = rankin_optimum(problem_);
      // Nearly all its pairs touch. A sliver between them spares each the slow exact test.
      if (problem_.count() > 32) scale(optimum, 1 + 1e-12);
      offer(std::move(optimum));
    }
    Random random(settings_.seed, 0);
    for (std::size_t packing = 0; packing < cuts_.packings(); ++packing) {
      for (std::size_t corners = 1;
           corners <= std::min<std::size_t>(2 * problem_.dimension, 8) && !finished(); ++corners) {
        offer(cuts_.about_face(packing, corners, random, budget_));
      }
    }
  }

  void admit(Elite elite) {
    if (elite.x.empty()) return;
    const auto twin = std::find_if(pool_.begin(), pool_.end(), [&](const Elite& known) {
      return std::abs(known.estimate - elite.estimate) < 2e-6 * elite.estimate;
    });
    if (twin == pool_.end()) {
      pool_.push_back(std::move(elite));
    } else if (elite.polished == twin->polished ? elite.estimate < twin->estimate
                                                : elite.polished) {
      elite.visits = twin->visits;
      *twin = std::move(elite);
    }
    std::stable_sort(pool_.begin(), pool_.end(),
                     [](const Elite& a, const Elite& b) { return a.estimate < b.estimate; });
    pool_.resize(std::min(pool_.size(), pool_size));
  }

  // Good optima are taken first, and give way as they are visited in vain.
  Elite& choose_parent() {
    const auto staleness = [&](std::size_t rank) { return (rank + 2) * (1 + pool_[rank].visits); };
    std::size_t chosen = 0;
    for (std::size_t rank = 1; rank < pool_.size(); ++rank) {
      if (staleness(rank) < staleness(chosen)) chosen = rank;
    }
    ++pool_[chosen].visits;
    return pool_[chosen];
  }

  // Likewise for the kinds of start, by the best that each has led to.
  Start choose_start() {
    const auto staleness = [&](const StartRecord& record) {
      const auto better = [&](const StartRecord& other) { return other.best < record.best; };
      return record.uses * (1 + 2 * std::count_if(starts_.begin(), starts_.end(), better));
    };
    StartRecord& chosen = *std::min_element(
        starts_.begin(), starts_.end(),
        [&](const StartRecord& a, const StartRecord& b) { return staleness(a) < staleness(b); });
    ++chosen.uses;
    return chosen.start;
  }

  std::vector<Episode> plan(std::uint64_t round) {
    // Early rounds are short, so that good results come early. All are shorter for large layouts.
    const std::size_t longest =
        std::clamp<std::size_t>((problem_.equal_radii() ? 20000 : 200000) / problem_.variables(), 2,
                                problem_.equal_radii() ? 200 : 4000);
    const std::size_t hops = std::min<std::size_t>(
        longest, std::max<std::size_t>(longest / 32, 1) << std::min<std::uint64_t>(round - 1, 10));
    std::vector<Episode> episodes;
    while (episodes.size() < episodes_per_round && !finished()) {
      Episode& episode = episodes.emplace_back();
      episode.hops = iterations_ != 0 ? std::min(hops, iterations_ - hops_) : hops;
      episode.cooling_steps =
          std::min<std::size_t>(200 << std::min<std::uint64_t>(round, 10), 60 * problem_.count());
      episode.best.value = incumbent_.scaled_value();
      hops_ += episode.hops;
      const std::size_t fresh = round <= 2 ? 14 : 6;
      if (episodes.size() == 1 && round > 1) {
        episode.parent = pool_.data();
        episode.polish_only = true;
      } else if (episodes.size() + fresh <= episodes_per_round) {
        episode.parent = &choose_parent();
      } else {
        episode.start = choose_start();
      }
    }
    return episodes;
  }

  void run_round(std::uint64_t round) {
    std::vector<Episode> episodes = plan(round);
    const auto better = [](const Episode& a, const Episode& b) {
      return a.best.value < b.best.value;
    };
    const auto offer_best = [&] {
      const Candidate& best = std::min_element(episodes.begin(), episodes.end(), better)->best;
      return !best.x.empty() && incumbent_.offer(best);
    };
    try {
      workers_.for_each(episodes.size(), [&](std::size_t item, std::size_t /*worker*/) {
        episodes[item].run(problem_, cuts_, Random(settings_.seed, round, item), budget_);
      });
    } catch (const Stopped&) {
      if (offer_best()) report();
      throw;
    }
    if (episodes[0].polish_only) pool_.erase(pool_.begin());
    for (Episode& episode : episodes) {
      for (StartRecord& record : starts_) {
        if (episode.parent != nullptr || record.start != episode.start) continue;
        record.best = std::min(record.best, episode.found.estimate);
      }
      admit(std::move(episode.found));
    }
    if (offer_best() && settings_.solver != nullptr) {
      refine(problem_, settings_.solver, incumbent_, budget_);
    }
    report();
  }

  const Problem& problem_;
  const SearchSettings& settings_;
  Incumbent& incumbent_;
  Budget& budget_;
  Workers workers_;
  LatticeCuts cuts_;
  std::size_t iterations_;  // 0: until the clock ends it
  double enough_;
  std::size_t hops_ = 0;
  std::vector<StartRecord> starts_;
  std::vector<Elite> pool_;  // best first
};

}  // namespace

void search(const Problem& problem, const SearchSettings& settings, Incumbent& incumbent,
            Budget& budget) {
  Search(problem, settings, incumbent, budget).run();
}

}  // namespace ballpack
