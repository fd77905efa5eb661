#include "greedy/walled/linear_step.hpp"

#include <algorithm>

namespace ballpack {

void LinearStep::reset(std::size_t variables) {
  size_ = variables;
  rows_.clear();
  rooms_.clear();
  axes_.resize(size_ * size_);
}

Span LinearStep::add_row(double room) {
  rooms_.push_back(room);
  rows_.resize(rows_.size() + size_);
  return row(rooms_.size() - 1);
}

void LinearStep::keep_if_within(double trust) {
  rooms_.back() /= normalize(row(rooms_.size() - 1));
  if (rooms_.back() < trust) return;
  rooms_.pop_back();
  rows_.resize(rows_.size() - size_);
}

// False if the row depends on those that are held.
bool LinearStep::hold(std::size_t i) {
  if (held_.size() == size_) return false;
  const Span next = axis(held_.size());
  std::copy_n(row(i).begin(), size_, next.begin());
  for (std::size_t j = 0; j < held_.size(); ++j) add_scaled(next, -dot(next, axis(j)), axis(j));
  if (normalize(next) < 1e-7) return false;
  held_.push_back(i);
  return true;
}

// Lets go of the row with the most negative multiplier, if there is one.
bool LinearStep::release_one(View cost) {
  weights_.resize(held_.size());
  for (std::size_t j = held_.size(); j-- > 0;) {
    double rest = -dot(cost, axis(j));
    for (std::size_t i = j + 1; i < held_.size(); ++i)
      rest -= weights_[i] * dot(row(held_[i]), axis(j));
    weights_[j] = rest / dot(row(held_[j]), axis(j));
  }
  const auto worst = std::min_element(weights_.begin(), weights_.end());
  if (worst == weights_.end() || *worst > -1e-10) return false;
  const auto gone = static_cast<std::size_t>(worst - weights_.begin());
  const std::vector<std::size_t> later(held_.begin() + static_cast<std::ptrdiff_t>(gone) + 1,
                                       held_.end());
  held_.resize(gone);
  for (const std::size_t i : later) hold(i);
  return true;
}

// The shortest change that meets the held rows exactly.
void LinearStep::make_good() {
  for (std::size_t j = 0; j < held_.size(); ++j) {
    const double miss = rooms_[held_[j]] - dot(row(held_[j]), step_);
    const double slope = dot(row(held_[j]), axis(j));
    if (slope > 1e-3) add_scaled(step_, miss / slope, axis(j));
  }
}

View LinearStep::solve(View cost, double trust) {
  held_.clear();
  step_.assign(size_, 0);
  downhill_.resize(size_);
  for (std::size_t turn = 0; turn < 4 * size_ + 8; ++turn) {
    for (std::size_t k = 0; k < size_; ++k) downhill_[k] = -cost[k];
    for (std::size_t j = 0; j < held_.size(); ++j)
      add_scaled(downhill_, -dot(downhill_, axis(j)), axis(j));
    if (held_.size() == size_ || normalize(downhill_) < 1e-8) {
      if (release_one(cost)) continue;
      break;
    }
    const double ahead = dot(step_, downhill_);
    double length =
        std::sqrt(square(ahead) + std::max(square(trust) - dot(step_, step_), 0.0)) - ahead;
    std::size_t met = rooms_.size();
    for (std::size_t i = 0; i < rooms_.size(); ++i) {
      const double approach = dot(row(i), downhill_);
      if (approach < 1e-6) continue;
      const double room = std::max(rooms_[i] - dot(row(i), step_), 0.0);
      if (room >= length * approach) continue;
      length = room / approach;
      met = i;
    }
    add_scaled(step_, length, downhill_);
    if (met == rooms_.size() || !hold(met)) break;
  }
  make_good();
  return step_;
}

}  // namespace ballpack
