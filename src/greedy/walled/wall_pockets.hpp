#pragma once

#include "greedy/walled/corner_survey.hpp"
#include "greedy/walled/cost_floors.hpp"
#include "greedy/walled/wall_rays.hpp"
#include "greedy/walled/wall_roller.hpp"
#include "runtime/chunked.hpp"
#include "runtime/min_heap.hpp"

namespace ballpack {

// The caches and the scratch space that all of a placer's parts share.
struct WallTools {
  CornerSurvey corners;
  CostFloors floors;
  WallRoller roller;
  WallRays rays;
  BallList near;
  Point trial;
};

// The places for a ball of one radius, best first.
//
// Each ball owns the pockets that it forms with earlier ones: all of them in up to three
// dimensions, and above that, those that a few descents find. They depend on nothing but those
// balls, so this is a cache, and a new one gives the same answers.
class WallPockets {
 public:
  struct Pocket {
    View position;  // until the next call
    bool rough;
  };

  WallPockets(double radius, std::uint64_t seed, std::size_t starts)
      : radius_(radius), seed_(seed), starts_(starts) {}

  double radius() const { return radius_; }

  // The best that is free, if any is. The packing may only have grown since the last call.
  std::optional<Pocket> best(const WallProblem& problem, WallTools& tools);

 private:
  struct Entry {
    double cost;
    std::uint32_t item;
    bool rough = false;
  };

  struct Unsurveyed {
    double key;  // at most the cost of their pockets
    BallId next;
    BallId end;
  };

  struct Owned {
    std::uint32_t first = 0;
    std::uint32_t open = 0;  // a bit for each of the first 32 that no later ball has closed
  };

  View position(std::uint32_t pocket) const {
    return {&positions_[pocket * dimension_], dimension_};
  }
  bool comes_later(const Entry& a, const Entry& b) const;
  void take_in_new_balls(const WallProblem& problem, CostFloors& floors);
  void survey(const WallProblem& problem, BallId ball, WallTools& tools);
  void add(const WallProblem& problem, View position, bool rough);
  void close_those_blocked_by(const WallProblem& problem, BallId ball, const BallList& neighbors);

  double radius_;
  std::uint64_t seed_;
  std::size_t starts_;
  std::size_t dimension_ = 0;
  std::size_t known_from_start_ = 0;  // so many balls, which every survey has seen
  MinHeap<Unsurveyed> unsurveyed_;
  std::vector<Entry> pockets_;  // a heap
  Chunked<Owned> owned_;        // by each ball
  std::vector<double> positions_;
  std::vector<std::uint8_t> closed_;
};

// Exactly, for the problem's radius.
bool is_free(const WallProblem& problem, View x, BallList& near);

}  // namespace ballpack
