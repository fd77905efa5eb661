#include "greedy/local/working_set.hpp"

#include <numeric>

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
  const Packing& packing = problem.packing;
  if (packing.size() < placer_tuning::fewest_to_select_from) {
    trust_ = infinity;
    members_.resize(packing.size());
    std::iota(members_.begin(), members_.end(), 0);
    blocks_ = &problem.index.blocks();
  } else {
    problem.budget.poll();
    anchor_.assign(x.begin(), x.end());
    problem.index.find_near(x, problem.radius + trust_, members_);
    if (copies_.dimension() != x.size()) copies_ = BallBlocks(x.size());
    copies_.clear();
    for (const BallId ball : members_) {
      copies_.append(packing.center(ball), packing.center_norm(ball), packing.radius(ball));
    }
    blocks_ = &copies_;
  }
  limits_.assign(blocks_->blocks() * BallBlocks::width, left_out);
  for (std::size_t i = 0; i < members_.size(); ++i) limits_[i] = limit_of(problem, members_[i]);
  for (const BallId ball : contacts) set_touching(problem, ball, true);
}

std::optional<BallId> WorkingSet::first_hit(const Arc& arc, double end) const {
  const std::optional<BallId> lane = scan_arc(*blocks_, limits_, arc, end);
  if (!lane) return std::nullopt;
  return members_[*lane];
}

void WorkingSet::set_touching(const StepProblem& problem, BallId ball, bool touching) {
  if (blocks_ == nullptr) return;
  const auto member = trust_ == infinity ? members_.begin() + ball
                                         : std::lower_bound(members_.begin(), members_.end(), ball);
  if (member == members_.end() || *member != ball) return;
  limits_[member - members_.begin()] = touching ? left_out : limit_of(problem, ball);
}

}  // namespace ballpack
