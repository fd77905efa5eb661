#pragma once

#include "geometry/kernels.hpp"
#include "greedy/step_problem.hpp"

namespace ballpack {

// The balls that a rolling ball can meet within a trust radius of where they were gathered.
// A `Problem` is a StepProblem or a WallProblem.
class WorkingSet {
 public:
  // Begins a new descent.
  void reset(double radius, std::size_t dimension);

  // The same with all balls as members, for more than three dimensions. It needs the contacts with
  // which the last descent ended.
  void take_all(const StepProblem& problem, const BallList& former_contacts);

  // How far the ball may move from `x`; gathers afresh when little room is left.
  template <class Problem>
  double room(const Problem& problem, View x, const BallList& contacts) {
    if (trust_ == infinity) return infinity;
    if (const std::optional<double> left = room_left(x, problem.radius)) return *left;
    gather(problem, x);
    for (const BallId ball : contacts) set_touching(problem, ball, true);
    return trust_;
  }

  // The first ball that the arc comes too near before τ = `end`, contacts aside. `end` is lowered
  // to where the new ball touches it. `offset` is scratch space.
  template <class Problem>
  [[gnu::always_inline]] std::optional<BallId> first_hit(const Problem& problem, const Arc& arc,
                                                         double& end, Span offset) const {
    const std::size_t lane = scan_arc(*blocks_, limits_, arc, end);
    if (lane >= blocks_->size()) return std::nullopt;
    const BallId ball = trust_ < infinity ? members_[lane] : static_cast<BallId>(lane);
    subtract(offset, problem.packing.center(ball), arc.start);
    end = std::min(end, arc_entry(arc, offset, problem.aim(ball)));
    return ball;
  }

  template <class Problem>
  void set_touching(const Problem& problem, BallId ball, bool touching) {
    const double limit = touching ? left_out : limit_of(problem, ball);
    if (trust_ < infinity) return set_limit_of_copy(ball, limit);
    limits_[ball] = limit;
  }

 private:
  static constexpr double left_out = std::numeric_limits<double>::quiet_NaN();

  template <class Problem>
  static double limit_of(const Problem& problem, BallId ball) {
    return problem.contact(ball) + problem.slack(ball) / 2;
  }

  template <class Problem>
  void gather(const Problem& problem, View x) {
    if (x.size() > BallTree::max_dimension) problem.budget.poll();
    problem.find_near(x, trust_, members_);
    copy_members(problem.packing, x);
    for (std::size_t i = 0; i < members_.size(); ++i) limits_[i] = limit_of(problem, members_[i]);
  }

  std::optional<double> room_left(View x, double radius);
  void copy_members(const Packing& packing, View x);
  void set_limit_of_copy(BallId ball, double limit);

  const BallBlocks* blocks_ = nullptr;  // null until the first gather
  BallBlocks copies_;
  BallList members_;
  std::vector<double> limits_;
  Point anchor_;
  double trust_ = 0;  // infinite if all balls are members

  // One instance serves one call, in which the packing only grows.
  std::size_t count_of_all_ = 0;
  double radius_of_all_ = 0;
};

}  // namespace ballpack
