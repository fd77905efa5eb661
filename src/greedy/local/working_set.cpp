#include "greedy/local/working_set.hpp"

namespace ballpack {

void WorkingSet::reset(double radius, std::size_t dimension) {
  blocks_ = nullptr;
  trust_ = radius * std::min(1.0, 4 / static_cast<double>(dimension));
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

// Empty if it is time to gather.
std::optional<double> WorkingSet::room_left(View x, double radius) {
  if (blocks_ == nullptr) return std::nullopt;
  if (trust_ == infinity) return infinity;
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
  copies_.clear();
  for (const BallId ball : members_)
    copies_.append(packing.center(ball), packing.center_norm(ball), packing.radius(ball));
  blocks_ = &copies_;
  limits_.assign(blocks_->blocks() * BallBlocks::width, left_out);
}

std::optional<BallId> WorkingSet::first_hit(const Arc& arc, double end) const {
  const std::optional<BallId> lane = scan_arc(*blocks_, limits_, arc, end);
  return lane && trust_ < infinity ? members_[*lane] : lane;
}

void WorkingSet::set_limit(BallId ball, double limit) {
  if (blocks_ == nullptr) return;
  if (trust_ == infinity) {
    limits_[ball] = limit;
    return;
  }
  const auto member = std::find(members_.begin(), members_.end(), ball);
  if (member != members_.end()) limits_[member - members_.begin()] = limit;
}

}  // namespace ballpack
