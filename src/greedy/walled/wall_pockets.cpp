#include "greedy/walled/wall_pockets.hpp"

#include <bit>

#include "greedy/settle.hpp"
#include "greedy/walled/tuning.hpp"

namespace ballpack {

bool is_free(const WallProblem& problem, View x, BallList& near) {
  problem.cache.find_near(problem.index, x, problem.radius, near);
  return is_clear_of(problem.packing, near, x, problem.radius);
}

// Ties go by position, and not by the order in which the balls happened to be surveyed.
bool WallPockets::comes_later(const Entry& a, const Entry& b) const {
  if (a.cost != b.cost) return a.cost > b.cost;
  const View x = position(a.item);
  const View y = position(b.item);
  const auto [own, other] = std::mismatch(x.begin(), x.end(), y.begin());
  return own != x.end() ? *own < *other : a.rough > b.rough;
}

std::optional<WallPockets::Pocket> WallPockets::best(const WallProblem& problem, WallTools& tools) {
  dimension_ = problem.dimension();
  take_in_new_balls(problem, tools.floors);
  const auto later = [&](const Entry& a, const Entry& b) { return comes_later(a, b); };
  for (unsigned turn = 1;; ++turn) {
    if (turn % 64 == 0) problem.budget.poll();
    if (!unsurveyed_.empty() && (pockets_.empty() || unsurveyed_.top().key <= pockets_[0].cost)) {
      Unsurveyed& run = unsurveyed_.top();
      survey(problem, run.next, tools);
      if (++run.next == run.end) unsurveyed_.pop();
      continue;
    }
    if (pockets_.empty()) return std::nullopt;
    const Entry top = pockets_[0];
    if (closed_[top.item] == 0 && is_free(problem, position(top.item), tools.near))
      return Pocket{position(top.item), top.rough};
    closed_[top.item] = 1;
    std::pop_heap(pockets_.begin(), pockets_.end(), later);
    pockets_.pop_back();
  }
}

// Balls that came one after another need about the same size, so they can wait together.
void WallPockets::take_in_new_balls(const WallProblem& problem, CostFloors& floors) {
  if (owned_.size() == 0) known_from_start_ = problem.packing.size();
  while (owned_.size() < problem.packing.size()) {
    const auto first = static_cast<BallId>(owned_.size());
    if (problem.buried.holds(first)) {
      owned_.grow();
      continue;
    }
    const std::size_t length =
        std::min(1 + first / wall_tuning::balls_per_ball_of_run, wall_tuning::longest_run);
    const auto count = static_cast<BallId>(std::min(problem.packing.size() - first, length));
    while (owned_.size() < first + count) owned_.grow();
    unsurveyed_.push({floors.beside(problem, {first, first + count}), first, first + count});
    if (first / 1024 != (first + count) / 1024) problem.budget.poll();
  }
}

// A stop in between leaves pockets that will be listed again, which does no harm.
void WallPockets::survey(const WallProblem& problem, BallId ball, WallTools& tools) {
  const auto first = static_cast<std::uint32_t>(closed_.size());
  if (dimension_ <= BallTree::max_dimension) {
    BallList& neighbors = tools.near;
    problem.index.find_near(problem.packing.center(ball), problem.aim(ball) + radius_, neighbors);
    for (const BallId other : neighbors) problem.packing.prefetch_ball(other);
    for (const CornerSurvey::Corner& corner : tools.corners.list(problem, ball, neighbors))
      add(problem, View(corner.position).first(dimension_), corner.rough);
    if (ball >= known_from_start_) close_those_blocked_by(problem, ball, neighbors);
  } else {
    WallProblem earlier = problem;
    earlier.visible = ball + 1;
    tools.trial.resize(dimension_);
    // Starts come in opposite pairs. Else all pockets of the first ball could lie at one end of a
    // tube, and the other end would never grow.
    const std::size_t starts = ball == 0 ? std::max<std::size_t>(starts_, 2) : starts_;
    for (std::size_t start = 0; start < starts; ++start) {
      Random(seed_, ball, start / 2).direction(tools.trial);
      if (start % 2 == 1) scale(tools.trial, -1);
      tools.rays.start_beside(earlier, ball, tools.trial);
      tools.roller.descend(earlier, tools.trial);
      tools.rays.make_free(earlier, tools.trial);
      add(problem, tools.trial, false);
    }
  }
  const std::size_t count = closed_.size() - first;
  owned_[ball] = {first, count < 32 ? (1U << count) - 1 : ~0U};
}

void WallPockets::add(const WallProblem& problem, View position, bool rough) {
  const auto pocket = static_cast<std::uint32_t>(closed_.size());
  positions_.insert(positions_.end(), position.begin(), position.end());
  closed_.push_back(0);
  pockets_.push_back({problem.cost(position), pocket, rough});
  std::push_heap(pockets_.begin(), pockets_.end(),
                 [&](const Entry& a, const Entry& b) { return comes_later(a, b); });
}

// Saves a search of the tree for each of them later.
void WallPockets::close_those_blocked_by(const WallProblem& problem, BallId ball,
                                         const BallList& neighbors) {
  const Vector3 center = difference(problem.packing.center(ball), Vector3{});
  const double blocked = square(problem.contact(ball) - problem.slack(ball));
  for (const BallId other : neighbors) {
    if (other >= ball) continue;
    Owned& owned = owned_[other];
    for (std::uint32_t open = owned.open; open != 0; open &= open - 1) {
      const int place = std::countr_zero(open);
      const Vector3 offset = difference(position(owned.first + place), center);
      const auto closes = static_cast<std::uint8_t>(dot3(offset, offset) < blocked);
      closed_[owned.first + place] |= closes;
      owned.open ^= std::uint32_t{closes} << place;
    }
  }
}

}  // namespace ballpack
