#include "objectives/balls/cell_grid.hpp"

#include <algorithm>
#include <numeric>

#include "runtime/stepwise.hpp"

namespace ballpack {

CellGrid::CellGrid(const Problem& problem, const Layout& x, double skin, Budget& budget)
    : problem_(problem), x_(x), skin_(skin), width_(2 + skin) {
  const std::size_t count = problem.count();
  std::array<double, 3> far_corner{-infinity, -infinity, -infinity};
  for (std::size_t ball = 0; ball < count; ++ball) {
    const Member placed = member(ball);
    for (std::size_t k = 0; k < 3; ++k) {
      corner_[k] = std::min(corner_[k], placed.center[k]);
      far_corner[k] = std::max(far_corner[k], placed.center[k]);
    }
  }
  // An empty cell on each side spares the search all tests for the grid's edge.
  const auto along = [&](std::size_t k) { return (far_corner[k] - corner_[k]) / width_ + 3; };
  while (along(0) * along(1) * along(2) > 10 * static_cast<double>(count) + 64) width_ *= 1.25;
  for (std::size_t k = 0; k < 3; ++k) cells_[k] = static_cast<std::size_t>(along(k)) + 1;

  grow_in_steps(starts_, cells_[0] * cells_[1] * cells_[2] + 1, budget);
  grow_in_steps(members_, count, budget);
  grow_in_steps(balls_, count, budget);
  for (std::size_t ball = 0; ball < count; ++ball) ++starts_[number_of(cell_of(member(ball)))];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t ball = count; ball-- > 0;) {
    if (ball % 65536 == 65535) budget.poll();
    const BallId place = --starts_[number_of(cell_of(member(ball)))];
    members_[place] = member(ball);
    balls_[place] = static_cast<BallId>(ball);
  }
}

// The coordinates come last, so that a run of cells is long in two dimensions too.
CellGrid::Member CellGrid::member(std::size_t ball) const {
  Member placed{{}, problem_.radii[ball]};
  const View center = problem_.center(x_, ball);
  for (std::size_t k = 0; k < center.size(); ++k) placed.center[3 - center.size() + k] = center[k];
  return placed;
}

CellGrid::Cell CellGrid::cell_of(const Member& ball) const {
  Cell cell{};
  for (std::size_t k = 0; k < 3; ++k)
    cell[k] = 1 + static_cast<std::size_t>(std::max(0.0, (ball.center[k] - corner_[k]) / width_));
  return cell;
}

void CellGrid::find_earlier(std::size_t ball, BallList& found) const {
  const Member own = member(ball);
  const Cell cell = cell_of(own);
  std::size_t count = 0;
  for (std::size_t row = 0; row < 9; ++row) {
    const std::size_t run = number_of({cell[0] + row / 3 - 1, cell[1] + row % 3 - 1, cell[2] - 1});
    const std::size_t last = starts_[run + 3];
    if (found.size() < count + last - starts_[run]) found.resize(count + last - starts_[run]);
    for (std::size_t i = starts_[run]; i < last; ++i) {
      const Member& other = members_[i];
      const double apart = square(other.center[0] - own.center[0]) +
                           square(other.center[1] - own.center[1]) +
                           square(other.center[2] - own.center[2]);
      found[count] = balls_[i];
      count += static_cast<std::size_t>(apart <= square(own.radius + skin_ + other.radius)) &
               static_cast<std::size_t>(balls_[i] < ball);
    }
  }
  found.resize(count);
}

}  // namespace ballpack
