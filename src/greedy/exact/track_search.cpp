#include "greedy/exact/track_search.hpp"

#include "greedy/tuning.hpp"

namespace ballpack {
namespace {

// How far down a map for a falling radius reaches. A deep one holds more tracks, so it is only for
// radii that are known to need it, or that have already fallen through a map.
double lowest_radius(const StepProblem& problem, bool fell_through) {
  const double deepest = 0x1p-16 * problem.radius;
  if (fell_through) return deepest;
  if (problem.last_radius < problem.radius) return std::max(problem.last_radius, deepest);
  return 0.4 * problem.radius;
}

}  // namespace

bool TrackSearch::serves(const StepProblem& problem) {
  const std::size_t count = problem.packing.size();
  if (problem.radius != radius_) steady_since_ = count;
  if (problem.radius > radius_ && radius_ != 0) rose_at_ = count;
  radius_ = problem.radius;
  const bool falling = rose_at_ == 0 || count - rose_at_ > 16 + count / 8;
  asked_ = falling ? Range{radius_, radius_}
                   : Range{std::min(asked_.low, radius_), std::max(asked_.high, radius_)};
  // For one radius, surveys keep and need no tracks.
  if (problem.packing.dimension() == 1 || count - steady_since_ > 16 + count / 4) {
    map_.reset();
    probes_ = 0;
    return false;
  }
  if (map_ && radius_ >= map_->radii().low && radius_ <= map_->radii().high) return true;
  const bool fell_through = map_ && map_->falling() && falling && radius_ < map_->radii().low;
  if (!fell_through && probes_ < probes_per_ball_ * count + 16) return false;
  probes_ = 0;
  map_.emplace(falling ? Range{lowest_radius(problem, fell_through), radius_}
                       : Range{asked_.low / placer_tuning::wandering_room,
                               asked_.high * placer_tuning::wandering_room},
               falling, count);
  return true;
}

bool TrackSearch::find(const StepProblem& problem, Place& place) {
  if (!map_) return false;
  TrackMap& map = *map_;
  if (!map.catch_up(problem)) {
    map_.reset();
    probes_per_ball_ *= 2;
    return false;
  }
  try {
    const bool found = best_pocket(map, problem, place);
    put_back(map, problem);
    return found;
  } catch (const Stopped&) {
    put_back(map, problem);
    throw;
  }
}

bool TrackSearch::best_pocket(TrackMap& map, const StepProblem& problem, Place& place) {
  for (unsigned round = 1;; ++round) {
    const auto [level, queued] = map.queue().lowest();
    const double open = open_.empty() ? infinity : open_[0].bound;
    if (!pockets_.empty() &&
        std::get<0>(pockets_.back()) - 2 * problem.radius < std::min(queued, open)) {
      usual_gap_ = std::max(std::get<0>(pockets_.back()) - 2 * problem.radius, 0.0);
      const View position = coordinates(problem, std::get<2>(pockets_.back()));
      place.center.assign(position.begin(), position.end());
      if (settler_.settle(problem, place, 0)) return true;
      pockets_.pop_back();
    } else if (queued < open) {
      take_lowest(map, problem, level);
    } else if (open < infinity) {
      survey_lowest(problem);
    } else {
      return false;
    }
    if (round % 256 == 0) problem.budget.poll();
  }
}

void TrackSearch::take_lowest(TrackMap& map, const StepProblem& problem, std::size_t level) {
  const TrackQueue::Entry entry = map.queue().pop(level);
  if (!map.queue().heap(level).empty())
    map.store().prefetch_track(map.queue().heap(level).top().track);
  if (!map.store().holds(entry.track)) return;
  const double bound = map.bound(problem, entry.track, {problem.radius, problem.radius});
  if (bound == infinity && map.queue().can_sink(level)) return sink(map, problem, level, entry);
  open_.push_back({bound, level, entry, map.store().owner(entry.track)});
  std::push_heap(open_.begin(), open_.end());
}

void TrackSearch::survey_lowest(const StepProblem& problem) {
  std::pop_heap(open_.begin(), open_.end());
  taken_.push_back(open_.back());
  open_.pop_back();
  const BallId owner = taken_.back().owner;
  if (std::find(surveyed_.begin(), surveyed_.end(), owner) != surveyed_.end()) return;
  surveyed_.push_back(owner);
  owned_.clear();
  survey_.find_neighbors_of(problem, owner);
  survey_.list_pockets(problem, owner, owned_);
  for (const Pocket& pocket : owned_) {
    const std::tuple entry(pocket.reach, owner, pocket.position);
    pockets_.insert(std::upper_bound(pockets_.begin(), pockets_.end(), entry, std::greater<>()),
                    entry);
  }
}

void TrackSearch::sink(TrackMap& map, const StepProblem& problem, std::size_t level,
                       const TrackQueue::Entry& entry) const {
  map.queue().sink(level, entry, usual_gap_,
                   [&](Range radii) { return map.bound(problem, entry.track, radii); });
}

// A track that came up too soon needs a tighter bound.
void TrackSearch::put_back(TrackMap& map, const StepProblem& problem) {
  for (const Open& open : open_) {
    if (map.queue().can_sink(open.level)) {
      sink(map, problem, open.level, open.entry);
    } else {
      taken_.push_back(open);
    }
  }
  for (const Open& taken : taken_) map.queue().put_back(taken.level, taken.entry);
  open_.clear();
  taken_.clear();
  surveyed_.clear();
  pockets_.clear();
}

}  // namespace ballpack
