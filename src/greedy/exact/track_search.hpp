#pragma once

#include <tuple>

#include "greedy/exact/owner_survey.hpp"
#include "greedy/exact/track_map.hpp"
#include "greedy/settle.hpp"

namespace ballpack {

// Finds the best pocket while the radius changes from step to step. Tracks tell which few balls may
// own it, and those are surveyed. A map of tracks is made only once probing has cost about as much.
class TrackSearch {
 public:
  // Hears of each step's radius, and tells whether `find` should take it.
  bool serves(const StepProblem& problem);

  void count_probe() { ++probes_; }

  bool find(const StepProblem& problem, Place& place);

 private:
  struct Open {
    double bound;  // at the present radius
    std::size_t level;
    TrackQueue::Entry entry;
    BallId owner;
    bool operator<(const Open& other) const { return bound > other.bound; }
  };

  bool best_pocket(TrackMap& map, const StepProblem& problem, Place& place);
  void take_lowest(TrackMap& map, const StepProblem& problem, std::size_t level);
  void survey_lowest(const StepProblem& problem);
  void sink(TrackMap& map, const StepProblem& problem, std::size_t level,
            const TrackQueue::Entry& entry) const;
  void put_back(TrackMap& map, const StepProblem& problem);

  std::optional<TrackMap> map_;
  double radius_ = 0;
  std::size_t steady_since_ = 0;  // the count at which the radius last changed
  Range asked_{infinity, 0};      // since the radius last fell for long
  std::size_t rose_at_ = 0;       // the count at which it last rose
  std::size_t probes_ = 0;
  std::size_t probes_per_ball_ = 4;  // that a map must save

  double usual_gap_ = 0;  // that of the latest pocket taken

  // Of one step.
  std::vector<Open> open_;  // a heap
  std::vector<Open> taken_;
  BallList surveyed_;
  std::vector<std::tuple<double, BallId, SphereSurvey::Position>> pockets_;  // best last
  std::vector<Pocket> owned_;
  OwnerSurvey survey_;
  Settler settler_;
};

}  // namespace ballpack
