#include "greedy/walled/linear_step.hpp"

#include <algorithm>

namespace ballpack {

void LinearStep::reset(std::size_t variables) {
  size_ = variables;
  rooms_.clear();
  axes_.resize(size_ * size_);
}

Span LinearStep::add_row(double room) {
  rooms_.push_back(room);
  if (rows_.size() < rooms_.size() * size_) rows_.resize(2 * rooms_.size() * size_);
  const Span added = row(rooms_.size() - 1);
  std::fill(added.begin(), added.end(), 0);
  return added;
}

void LinearStep::keep_if_within(double trust) {
  rooms_.back() /= normalize(row(rooms_.size() - 1));
  if (!(rooms_.back() < trust)) rooms_.pop_back();
}

template <std::size_t Fixed>
class LinearStep::Solver {
 public:
  explicit Solver(LinearStep& program) : program_(program), held_(program.held_) {}

  void solve(View cost, double trust);

 private:
  std::size_t size() const { return Fixed != 0 ? Fixed : program_.size_; }
  View row(std::size_t i) const { return {&program_.rows_[i * size()], size()}; }
  double room(std::size_t i) const { return program_.rooms_[i]; }
  Span axis(std::size_t i) { return {&program_.axes_[i * size()], size()}; }
  Span step() { return {program_.step_.data(), size()}; }
  bool hold(std::size_t i);
  bool release_one(View cost);
  void make_good();

  LinearStep& program_;
  std::vector<std::size_t>& held_;
};

// False if the row depends on those that are held.
template <std::size_t Fixed>
bool LinearStep::Solver<Fixed>::hold(std::size_t i) {
  if (held_.size() == size()) return false;
  const Span next = axis(held_.size());
  for (std::size_t k = 0; k < size(); ++k) next[k] = row(i)[k];
  for (std::size_t j = 0; j < held_.size(); ++j) add_scaled(next, -dot(next, axis(j)), axis(j));
  if (normalize(next) < 1e-7) return false;
  held_.push_back(i);
  return true;
}

// Lets go of the row with the most negative multiplier, if there is one.
template <std::size_t Fixed>
bool LinearStep::Solver<Fixed>::release_one(View cost) {
  Point& weights = program_.weights_;
  weights.resize(held_.size());
  for (std::size_t j = held_.size(); j-- > 0;) {
    double rest = -dot(axis(j), cost);
    for (std::size_t i = j + 1; i < held_.size(); ++i)
      rest -= weights[i] * dot(row(held_[i]), axis(j));
    weights[j] = rest / dot(row(held_[j]), axis(j));
  }
  const auto worst = std::min_element(weights.begin(), weights.end());
  if (worst == weights.end() || *worst > -1e-10) return false;
  const auto gone = static_cast<std::size_t>(worst - weights.begin());
  const std::vector<std::size_t> later(held_.begin() + static_cast<std::ptrdiff_t>(gone) + 1,
                                       held_.end());
  held_.resize(gone);
  for (const std::size_t i : later) hold(i);
  return true;
}

// The shortest change that meets the held rows exactly.
template <std::size_t Fixed>
void LinearStep::Solver<Fixed>::make_good() {
  for (std::size_t j = 0; j < held_.size(); ++j) {
    const double miss = room(held_[j]) - dot(row(held_[j]), step());
    const double slope = dot(row(held_[j]), axis(j));
    if (slope > 1e-3) add_scaled(step(), miss / slope, axis(j));
  }
}

template <std::size_t Fixed>
void LinearStep::Solver<Fixed>::solve(View cost, double trust) {
  const Span downhill(program_.downhill_.data(), size());
  const std::size_t rows = program_.rooms_.size();
  for (std::size_t turn = 0; turn < 4 * size() + 8; ++turn) {
    for (std::size_t k = 0; k < size(); ++k) downhill[k] = -cost[k];
    for (std::size_t j = 0; j < held_.size(); ++j)
      add_scaled(downhill, -dot(downhill, axis(j)), axis(j));
    if (held_.size() == size() || normalize(downhill) < 1e-8) {
      if (release_one(cost)) continue;
      break;
    }
    const double ahead = dot(step(), downhill);
    double length =
        std::sqrt(square(ahead) + std::max(square(trust) - dot(step(), step()), 0.0)) - ahead;
    std::size_t met = rows;
    for (std::size_t i = 0; i < rows; ++i) {
      const double approach = dot(row(i), downhill);
      const double left = std::max(room(i) - dot(row(i), step()), 0.0);
      // Both conditions share one branch, which is seldom taken.
      if (std::max(left - length * approach, 1e-6 - approach) >= 0) continue;
      length = left / approach;
      met = i;
    }
    add_scaled(step(), length, downhill);
    if (met == rows || !hold(met)) break;
  }
  make_good();
}

View LinearStep::solve(View cost, double trust) {
  held_.clear();
  step_.assign(size_, 0);
  downhill_.resize(size_);
  switch (size_) {
    case 4:
      Solver<4>(*this).solve(cost, trust);
      break;
    case 5:
      Solver<5>(*this).solve(cost, trust);
      break;
    case 6:
      Solver<6>(*this).solve(cost, trust);
      break;
    case 7:
      Solver<7>(*this).solve(cost, trust);
      break;
    default:
      Solver<0>(*this).solve(cost, trust);
  }
  return step_;
}

}  // namespace ballpack
