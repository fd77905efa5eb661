#include "greedy/exact/pocket_search.hpp"

#include "greedy/tuning.hpp"
#include "runtime/random.hpp"

namespace ballpack {
namespace {

// Lowers a bound by more than slack and rounding can have raised it.
double safe_bound(const Packing& packing, BallId ball, double bound) {
  return bound - 0x1p-26 * packing.radius(ball) - 0x1p-40 * packing.center_norm(ball);
}

bool last_touches_recent_ball(const Packing& packing) {
  const std::size_t last = packing.size() - 1;
  for (std::size_t back = 1; back <= std::min(last, placer_tuning::recent_balls); ++back) {
    const double contact = packing.radius(last) + packing.radius(last - back);
    if (squared_distance(packing.center(last), packing.center(last - back)) <=
        square(contact * (1 + touch_tolerance)))
      return true;
  }
  return false;
}

}  // namespace

bool PocketSearch::find(const StepProblem& problem, Place& place) {
  if (find_on_central_ball(problem, place)) return true;
  if (tracks_.serves(problem) && tracks_.find(problem, place)) return true;
  follow(problem);
  for (unsigned round = 1;; ++round) {
    const double bound = bounds_.lowest().bound;
    if (!owners_.empty() && owners_.top().key.bound < bound) {
      if (take_best_pocket(problem, place)) return true;
    } else if (bound < infinity) {
      tracks_.count_probe();
      examine(problem, bounds_.pop());
    } else {
      return false;
    }
    if (round % 64 == 0 ||
        near_.size() + owner_.seniors.size() + owner_.juniors.size() > placer_tuning::crowded_ball)
      problem.budget.poll();
  }
}

void PocketSearch::follow(const StepProblem& problem) {
  const Packing& packing = problem.packing;
  if (problem.radius != radius_) {
    while (!surveyed_.empty()) {
      withdraw_survey(surveyed_.back());
      surveyed_.pop_back();
      if (surveyed_.size() % 1024 == 1023) problem.budget.poll();
    }
    owners_ = {};
    // A floor is of no use if the radius is about to fall through it.
    const bool falling = problem.radius < packing.smallest_radius();
    const double fall = falling ? 1 - problem.radius / packing.smallest_radius() : 0;
    finest_floor_bits_ = -std::ilogb(std::max(fall, placer_tuning::finest_floor)) - 1;
    if (radius_ != 0) steady_from_ = packing.size() + placer_tuning::steps_until_steady;
    radius_ = problem.radius;
    bounds_.set_radius(radius_);
  }
  while (bounds_.size() < packing.size()) {
    const auto ball = static_cast<BallId>(bounds_.size());
    const double plain = distance(packing.center(ball), problem.target) - packing.radius(ball);
    bounds_.append(safe_bound(packing, ball, plain));
    status_.grow();
    if (ball % 1024 == 1023) problem.budget.poll();
  }
}

// No place beats one on the central ball. While radii differ, ranking all such places would mean
// surveying the whole first shell at every step, so one beside a recent ball is taken.
bool PocketSearch::find_on_central_ball(const StepProblem& problem, Place& place) {
  const Packing& packing = problem.packing;
  const std::optional<BallId> central = packing.central_ball();
  if (!central || packing.radius(packing.size() - 1) == problem.radius) return false;
  if (!is_on_central(packing, *central, packing.size() - 1)) return false;
  // Once the balls go into scattered holes, there seldom is one, and tracks are quicker. But their
  // bounds are too coarse to rank the places of a tiny ball.
  const bool tiny = problem.radius < packing.radius(*central) * placer_tuning::tiny_ball;
  if (!tiny && !last_touches_recent_ball(packing)) return false;
  const auto tolerance = [&](BallId ball) {
    return 8 * (problem.slack(*central) + problem.slack(ball));
  };
  for (std::size_t back = 1; back <= std::min(packing.size(), placer_tuning::recent_balls);
       ++back) {
    const auto ball = static_cast<BallId>(packing.size() - back);
    if (!is_on_central(packing, *central, ball)) return false;
    if (ball == *central) continue;
    find_neighbors(problem, ball, near_);
    for (const auto& position : sphere_.minima(problem, ball, near_, near_.size())) {
      if (norm(coordinates(problem, position)) > problem.aim(*central) + tolerance(ball)) continue;
      if (settle_at(problem, position, place)) return true;
    }
  }
  if (!tiny) return false;
  // The recent balls are all walled in, so this one tries to begin a new patch.
  place.center.resize(packing.dimension());
  Random(0, packing.size()).direction(place.center);
  scale(place.center, problem.aim(*central));
  return settler_.settle(problem, place, 0);
}

// The pocket stays until a ball blocks it, since `max_radius` may yet refuse this one.
bool PocketSearch::take_best_pocket(const StepProblem& problem, Place& place) {
  const auto [reach, owner] = owners_.top().key;
  std::vector<Pocket>& pockets = status_[owner].pockets;
  if (!pockets.empty() && pockets.back().reach == reach) {
    if (settle_at(problem, pockets.back().position, place)) return true;
    pockets.pop_back();
  }
  owners_.pop();
  if (!owners_.empty()) prefetch(&status_[owners_.top().key.ball]);
  if (pockets.empty()) {
    pockets.shrink_to_fit();
  } else {
    owners_.push({{pockets.back().reach, owner}});
  }
  return false;
}

bool PocketSearch::settle_at(const StepProblem& problem, const SphereSurvey::Position& position,
                             Place& place) {
  place.center.assign(position.begin(), position.begin() + problem.packing.dimension());
  return settler_.settle(problem, place, 0);
}

// Saves a search of the tree for each of them later. A survey that saw the ball has left them out.
void PocketSearch::close_pockets(const StepProblem& problem, const BallList& owners, BallId ball) {
  near_.resize(owners.size());
  std::size_t count = 0;
  for (const BallId owner : owners) {
    const Status& status = status_[owner];
    prefetch(status.pockets.data());
    near_[count] = owner;
    count += static_cast<std::size_t>(!status.pockets.empty() & (status.survey <= ball));
  }
  const Blocker blocker(problem, ball);
  for (const BallId owner : std::span(near_).first(count))
    std::erase_if(status_[owner].pockets,
                  [&](const Pocket& pocket) { return blocker.blocks(pocket.position); });
}

void PocketSearch::examine(const StepProblem& problem, BallId ball) {
  try {
    const double floor = next_floor(problem, ball);
    if (floor > 0) {
      probe(problem, ball, floor);
    } else {
      survey(problem, ball);
    }
  } catch (const Stopped&) {
    bounds_.requeue(ball);
    throw;
  }
}

// The radius to probe with next, or 0 when it is time for the survey.
double PocketSearch::next_floor(const StepProblem& problem, BallId ball) {
  const double floor = bounds_.floor(ball);
  // A far larger ball has a great many neighbours; a smaller one shows cheaply that this is buried.
  const double own = problem.packing.radius(ball);
  if (placer_tuning::far_larger * std::max(own, 2 * floor) < radius_) {
    return std::max(std::ldexp(2.0, std::ilogb(own)), placer_tuning::floor_growth * floor);
  }
  if (problem.packing.size() >= steady_from_) return 0;
  Status& status = status_[ball];
  if (status.stale && floor > 0) return floor;
  // After a lapse, start a little coarser than was needed before.
  const int first_bits =
      floor > 0 ? 1 : std::max(1, std::min<int>(status.floor_bits, finest_floor_bits_) - 2);
  for (int bits = first_bits | 1; bits <= finest_floor_bits_; bits += 2) {
    const double unit = std::ldexp(1.0, std::ilogb(radius_) - bits);
    const double below = (std::ceil(radius_ / unit) - 1) * unit;
    status.floor_bits = static_cast<std::int8_t>(bits);
    if (below > floor) return below;
  }
  return 0;
}

void PocketSearch::probe(const StepProblem& problem, BallId ball, double floor) {
  StepProblem smaller = problem;
  smaller.radius = floor;
  find_neighbors(smaller, ball, near_);
  double bound = infinity;
  for (const auto& position :
       sphere_.minima(smaller, ball, near_, placer_tuning::most_caps_in_probe)) {
    bound = std::min(bound, reach_at(smaller, position));
  }
  bounds_.prove(ball, floor, safe_bound(problem.packing, ball, bound));
  bounds_.requeue(ball);
  status_[ball].stale = false;
}

void PocketSearch::survey(const StepProblem& problem, BallId ball) {
  const Packing& packing = problem.packing;
  owner_.find_neighbors_of(problem, ball);
  for (const BallId senior : owner_.seniors) prefetch(&status_[senior]);
  Status& status = status_[ball];
  owner_.list_pockets(problem, ball, status.pockets);
  if (!status.pockets.empty()) owners_.push({{status.pockets.back().reach, ball}});
  status.survey = static_cast<std::uint32_t>(packing.size());
  close_pockets(problem, owner_.seniors, ball);
  surveyed_.push_back(ball);

  // A smaller ball that was surveyed before this one came owns new pockets now.
  for (const BallId junior : owner_.juniors) {
    if (status_[junior].survey <= ball) withdraw_survey(junior);
  }
}

void PocketSearch::withdraw_survey(BallId ball) {
  Status& status = status_[ball];
  if (status.survey == 0) return;
  status = {{}, 0, status.floor_bits, true};
  bounds_.requeue(ball);
}

}  // namespace ballpack
