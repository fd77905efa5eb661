#include "greedy/local/working_set.hpp"

namespace ballpack {

void WorkingSet::reset(double radius, std::size_t dimension) {
  blocks_ = nullptr;
  trust_ = radius * std::min(1.0, 4 / static_cast<double>(dimension));
}

void WorkingSet::take_all(const StepProblem& problem, const BallList& former_contacts) {
  if (trust_ != infinity || problem.radius != radius_of_all_) count_of_all_ = 0;
  trust_ = infinity;
  radius_of_all_ = problem.radius;
  blocks_ = &problem.index.blocks();
  limits_.resize(blocks_->blocks() * BallBlocks::width, left_out);
  for (; count_of_all_ < problem.packing.size(); ++count_of_all_)
    limits_[count_of_all_] = limit_of(problem, static_cast<BallId>(count_of_all_));
  for (const BallId ball : former_contacts) limits_[ball] = limit_of(problem, ball);
}

// Empty if it is time to gather.
std::optional<double> WorkingSet::room_left(View x, double radius) {
  if (blocks_ == nullptr) return std::nullopt;
  const double left = trust_ - distance(x, anchor_);
  if (left > trust_ / 8) return left;
  // A small ball crossing a bare large one would otherwise creep.
  if (members_.size() < 4 * x.size()) trust_ *= 2;
  if (members_.size() > 64 * x.size() && trust_ > radius) trust_ /= 2;
  return std::nullopt;
}

void WorkingSet::copy_members(const Packing& packing, View x) {
  anchor_.assign(x.begin(), x.end());
  for (const BallId ball : members_) packing.prefetch_ball(ball);
  if (copies_.dimension() != x.size()) copies_ = BallBlocks(x.size());
  copies_.reuse_for(members_.size());
  for (std::size_t i = 0; i < members_.size(); ++i)
    copies_.set_center(i, packing.center(members_[i]));
  blocks_ = &copies_;
  limits_.assign(blocks_->blocks() * BallBlocks::width, left_out);
}

void WorkingSet::set_limit_of_copy(BallId ball, double limit) {
  if (blocks_ == nullptr) return;
  const auto member = std::find(members_.begin(), members_.end(), ball);
  if (member != members_.end()) limits_[member - members_.begin()] = limit;
}

}  // namespace ballpack
