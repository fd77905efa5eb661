#include "greedy/walled/wall_roller.hpp"

#include "greedy/walled/tuning.hpp"

namespace ballpack {

void WallRoller::descend(const WallProblem& problem, Span x) {
  target_.resize(x.size());
  scratch_.resize(x.size());
  balls_.clear();
  others_.clear();
  nearby_.reset(problem.radius, x.size());
  remoteness_ = (distance(x, problem.walls.center) + problem.radius) / wall_tuning::pull_to_center;
  meet_walls_anew(problem, x);
  for (std::size_t move = 0; move < most_moves(x.size()); ++move) {
    const Motion motion = roll(problem, x);
    if (motion == Motion::stuck) return;
    if (motion == Motion::moved || release_one(problem, x)) continue;
    if (!planes_.round_wall_binds() ||
        distance(x, anchor_) < wall_tuning::last_roll * problem.radius)
      return;
    meet_walls_anew(problem, x);
  }
}

// The walls that were touched are soon met again, and a round one now where it really is.
void WallRoller::meet_walls_anew(const WallProblem& problem, View x) {
  anchor_.assign(x.begin(), x.end());
  std::erase_if(others_, [](Contact contact) { return !contact.is_ball; });
  planes_.reset(problem, x, base(problem, {}));
  begin_anew(problem, x);
}

void WallRoller::change_base(const WallProblem& problem, View x) {
  planes_.change_base(problem, x, base(problem, {}));
  begin_anew(problem, x);
}

View WallRoller::base(const WallProblem& problem, View otherwise) const {
  return balls_.empty() ? otherwise : problem.packing.center(balls_[0]);
}

// Due whenever the base or the leading wall has changed, from which all directions are taken.
void WallRoller::begin_anew(const WallProblem& problem, View x) {
  planes_.leading_normal(-remoteness_, target_);
  add_scaled(target_, 1, problem.walls.center);
  sphere_.reset(x.size());
  sphere_.locate(x, base(problem, x), target_);
  std::size_t kept = 0;
  for (const Contact contact : others_) {
    if (confine(problem, contact)) {
      others_[kept++] = contact;
    } else {
      release(contact);
    }
  }
  others_.resize(kept);
}

Motion WallRoller::roll(const WallProblem& problem, Span x) {
  const bool on_ball = !balls_.empty();
  if (on_ball && sphere_.is_wedged(problem.radius)) return Motion::stuck;
  if (on_ball && problem.walls.round_axes > 0 &&
      planes_.room_in_round_wall() < wall_tuning::on_axis * problem.radius)
    return Motion::stuck;
  if (others_.size() + (on_ball ? 1 : 0) == x.size()) return Motion::at_rest;
  const double negligible = 1e-13 * (remoteness_ + norm(problem.walls.center));
  const std::optional<Slope> slope = on_ball
                                         ? sphere_.slope(x, negligible)
                                         : sphere_.straight_slope(x, problem.radius, negligible);
  if (!slope) return Motion::at_rest;

  double tau = slope->end_within(nearby_.room(problem, x, balls_));
  std::optional<Contact> hit;
  if (const std::optional<BallId> ball = nearby_.first_hit(problem, slope->arc, tau, scratch_))
    hit = {true, *ball};
  if (const std::optional<std::size_t> wall = planes_.first_hit(slope->arc, tau))
    hit = {false, *wall};
  sphere_.advance(x, slope->arc, tau);
  if (!on_ball) sphere_.locate(x, x, target_);
  if (hit) return touch(problem, x, *hit) ? Motion::moved : Motion::stuck;
  return tau == slope->lowest ? Motion::at_rest : Motion::moved;
}

bool WallRoller::touch(const WallProblem& problem, View x, Contact contact) {
  if (contact.is_ball) {
    balls_.push_back(static_cast<BallId>(contact.index));
    nearby_.set_touching(balls_.back(), true);
    if (balls_.size() == 1) {
      if (problem.walls.round_axes > 0) {
        change_base(problem, x);
      } else {
        sphere_.locate(x, base(problem, x), target_);
      }
      return true;
    }
  } else {
    planes_.set_touching(contact.index, true);
  }
  others_.push_back(contact);
  return confine(problem, contact);
}

bool WallRoller::confine(const WallProblem& problem, Contact contact) {
  if (contact.is_ball) {
    subtract(scratch_, problem.packing.center(contact.index), problem.packing.center(balls_[0]));
  } else {
    planes_.normal(contact.index, problem.radius, scratch_);
  }
  return sphere_.confine(scratch_);
}

void WallRoller::release(Contact contact) {
  if (!contact.is_ball) return planes_.set_touching(contact.index, false);
  nearby_.set_touching(static_cast<BallId>(contact.index), false);
  std::erase(balls_, contact.index);
}

// The contact with the most negative multiplier, if there is one. The base bears what the other
// balls leave of Λ, and the leading wall what the ridges leave of the whole pull.
bool WallRoller::release_one(const WallProblem& problem, View x) {
  const Span weights = Span(scratch_).first(others_.size());
  const double whole = remoteness_ / problem.radius;
  double on_base = sphere_.balance(x, base(problem, x), target_, weights);
  double on_leader = whole;
  double on_round_wall = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (others_[i].is_ball) {
      on_base -= weights[i];
    } else {
      on_leader -= weights[i] * planes_.relative_rate(others_[i].index);
      if (planes_.is_round(others_[i].index)) on_round_wall = weights[i];
    }
  }
  if (planes_.round_wall_leads()) on_round_wall = on_leader;
  // The normal of its plane lacks a part along the spoke, which the base bears too.
  if (on_round_wall != 0 && !balls_.empty())
    on_base += on_round_wall * problem.radius / planes_.room_in_round_wall();
  const auto lightest = std::min_element(weights.begin(), weights.end());
  const double least = std::min({on_base, on_leader, weights.empty() ? infinity : *lightest});
  if (!(least < -1e-11 * whole)) return false;

  if (least != on_base && least != on_leader) {
    const auto place = lightest - weights.begin();
    release(others_[place]);
    others_.erase(others_.begin() + place);
    sphere_.loosen(place + 1, x, base(problem, x), target_);
    return true;
  }
  const auto heir = std::find_if(others_.begin(), others_.end(), [&](Contact other) {
    return least == on_base ? other.is_ball
                            : !other.is_ball && planes_.relative_rate(other.index) > 0;
  });
  if (least == on_base) {
    release({true, balls_[0]});
  } else {
    planes_.hand_lead_to(heir->index);
  }
  if (heir != others_.end()) others_.erase(heir);
  change_base(problem, x);
  return true;
}

}  // namespace ballpack
