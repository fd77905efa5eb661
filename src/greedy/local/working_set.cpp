#include "greedy/local/working_set.hpp"

#include "greedy/tuning.hpp"

namespace ballpack {
namespace {

constexpr double left_out = std::numeric_limits<double>::quiet_NaN();

double limit_of(const StepProblem& problem, BallId ball) {
  return problem.contact(ball) + problem.slack(ball) / 2;
}

}  // namespace

void WorkingSet::reset(const StepProblem& problem) {
  blocks_ = nullptr;
  trust_ = problem.radius * std::min(1.0, 4 / static_cast<double>(problem.packing.dimension()));
}

double WorkingSet::room(const StepProblem& problem, View x, const BallList& contacts) {
  if (blocks_ != nullptr) {
    if (trust_ == infinity) return infinity;
    const double left = trust_ - distance(x, anchor_);
    if (left > trust_ / 8) return left;
    // A small ball crossing a bare large one would otherwise creep.
    if (members_.size() < 4 * x.size()) trust_ *= 2;
    if (members_.size() > 64 * x.size() && trust_ > problem.radius) trust_ /= 2;
  }
  gather(problem, x, contacts);
  return trust_;
}

void WorkingSet::gather(const StepProblem& problem, View x, const BallList& contacts) {
  if (problem.packing.size() < placer_tuning::fewest_to_select_from) {
    take_all(problem);
  } else {
    take_near(problem, x);
  }
  for (const BallId ball : contacts) set_touching(problem, ball, true);
}

void WorkingSet::take_all(const StepProblem& problem) {
  trust_ = infinity;
  blocks_ = &problem.index.blocks();
  if (problem.radius != radius_of_all_) limits_of_all_.clear();
  radius_of_all_ = problem.radius;
  while (limits_of_all_.size() < problem.packing.size())
    limits_of_all_.push_back(limit_of(problem, static_cast<BallId>(limits_of_all_.size())));
  limits_ = limits_of_all_;
  limits_.resize(blocks_->blocks() * BallBlocks::width, left_out);
}

void WorkingSet::take_near(const StepProblem& problem, View x) {
  const Packing& packing = problem.packing;
  problem.budget.poll();
  anchor_.assign(x.begin(), x.end());
  problem.index.find_near(x, problem.radius + trust_, members_);
  for (const BallId ball : members_) packing.prefetch_ball(ball);
  if (copies_.dimension() != x.size()) copies_ = BallBlocks(x.size());
  copies_.clear();
  limits_.clear();
  for (const BallId ball : members_) {
    copies_.append(packing.center(ball), packing.center_norm(ball), packing.radius(ball));
    limits_.push_back(limit_of(problem, ball));
  }
  blocks_ = &copies_;
  limits_.resize(blocks_->blocks() * BallBlocks::width, left_out);
}

std::optional<BallId> WorkingSet::first_hit(const Arc& arc, double end) const {
  const std::optional<BallId> lane = scan_arc(*blocks_, limits_, arc, end);
  return lane && trust_ < infinity ? members_[*lane] : lane;
}

void WorkingSet::set_touching(const StepProblem& problem, BallId ball, bool touching) {
  if (blocks_ == nullptr) return;
  const double limit = touching ? left_out : limit_of(problem, ball);
  if (trust_ == infinity) {
    limits_[ball] = limit;
    return;
  }
  const auto member = std::find(members_.begin(), members_.end(), ball);
  if (member != members_.end()) limits_[member - members_.begin()] = limit;
}

}  // namespace ballpack
