#include "greedy/walled/row_rim.hpp"

namespace ballpack {
namespace {

// In diameters. The sites about a pocket are within two of its owner, and so are the circles that
// may block it. Rows are out of order by less than one, at either end of a range.
constexpr double depth_of_buried = 3.5;
constexpr double depth_of_hollow = 6.5;

BallId first_to_cost(double cost, const WallProblem& problem, BallId first, BallId end) {
  while (first < end) {
    const BallId middle = first + (end - first) / 2;
    if (problem.cost(problem.packing.center(middle)) < cost) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return first;
}

}  // namespace

RowRim::RowRim(const WallProblem& problem, BallId first, BallId end, double cost_past_core)
    : low_(cost_past_core),
      high_(problem.cost(problem.packing.center(end - 1))),
      diameter_(problem.aim(0) * (1 + touch_tolerance) / problem.walls.slowest_rate()) {
  const auto deeper_than = [&](double depth) {
    const BallId from = first_to_cost(low_ + depth * diameter_, problem, first, end);
    return BallRange{from, first_to_cost(high_ - depth * diameter_, problem, from, end)};
  };
  buried_ = deeper_than(depth_of_buried);
  hollow_ = deeper_than(depth_of_hollow);
}

WallProblem RowRim::hollowed(const WallProblem& problem) {
  index_.catch_up(problem.packing, problem.budget, hollow_);
  return {problem.packing, index_,         cache_,        problem.budget,
          problem.walls,   problem.radius, problem.inset, problem.tie_weight,
          problem.visible, buried_};
}

bool RowRim::is_outside_hollow(const WallProblem& problem, View x) const {
  const double cost = problem.cost(x);
  return std::min(cost - low_, high_ - cost) < (depth_of_hollow - 2) * diameter_;
}

}  // namespace ballpack
