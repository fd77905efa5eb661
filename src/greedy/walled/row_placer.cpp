#include "greedy/walled/row_placer.hpp"

#include <numbers>

#include "greedy/settle.hpp"

namespace ballpack {
namespace {

constexpr std::size_t core = wall_tuning::circles_in_core;

// The size that the core needs; empty if the caller must have arranged it. Steps never need a
// smaller size than the one before, and leave no room between the centre and their circles.
std::optional<double> size_of_core(const WallProblem& problem) {
  double size = 0;
  for (std::size_t ball = 0; ball < core; ++ball) {
    const View center = problem.packing.center(ball);
    const double need = problem.walls.need(center, problem.reach());
    if (need < size * (1 - touch_tolerance) ||
        distance(center, problem.walls.center) > 4 * core * problem.radius)
      return std::nullopt;
    size = std::max(size, need);
  }
  return size;
}

// From wall to wall of a strip: as many rows as fit, or one more with the circles drawn apart.
HexRows::Layout along_strip(const WallProblem& problem, std::size_t across) {
  const double spare = 0x1p-26 * problem.radius;
  const double apart = 2 * problem.radius + spare;
  const double room = std::max(problem.walls.above[across].fixed - problem.reach() - spare, 0.0);
  const double rows = std::floor(4 * room / (std::numbers::sqrt3 * apart)) + 1;
  const double squeezed = 2 * room / rows;
  const double stretched = 2 * std::sqrt(square(apart) - square(squeezed));
  HexRows::Layout layout{{}, {}, apart, std::numbers::sqrt3 / 2 * apart, spare};
  const bool one_more = (rows + 1) / stretched > rows / apart * (1 + touch_tolerance);
  if (one_more) {
    layout.step = stretched;
    layout.pitch = squeezed;
  }
  layout.along[1 - across] = 1;
  if (std::fmod(rows + (one_more ? 1 : 0), 2) == 0) layout.origin[across] = layout.pitch / 2;
  return layout;
}

HexRows::Layout lattice_through(const WallProblem& problem, View site, View along) {
  return {{site[0], site[1]},
          {along[0], along[1]},
          problem.aim(0),
          std::numbers::sqrt3 / 2 * problem.aim(0),
          problem.slack(0)};
}

// Where the core has grown as a lattice, this continues it without a seam.
HexRows::Layout along_last_contact(const WallProblem& problem) {
  const View last = problem.packing.center(core - 1);
  std::size_t nearest = 0;
  for (std::size_t ball = 1; ball + 1 < core; ++ball) {
    if (squared_distance(problem.packing.center(ball), last) <
        squared_distance(problem.packing.center(nearest), last))
      nearest = ball;
  }
  Point along(2);
  subtract(along, last, problem.packing.center(nearest));
  normalize(along);
  return lattice_through(problem, last, along);
}

HexRows::Layout choose_layout(const WallProblem& problem, double size) {
  const Walls& walls = problem.walls;
  if (walls.open_axes() == 2) return along_last_contact(problem);
  const std::size_t across = walls.is_open(0) ? 1 : 0;
  const double half_length = walls.above[1 - across].at(size);
  if (walls.above[across].fixed < wall_tuning::widest_core_in_strip * half_length)
    return along_strip(problem, across);
  Point along(2, 0);
  along[across] = 1;
  return lattice_through(problem, problem.packing.center(0), along);
}

}  // namespace

bool RowPlacer::find(const WallProblem& problem, Point& x) {
  const Packing& packing = problem.packing;
  if (!serves_ || packing.dimension() != 2 || packing.size() < core ||
      !packing.has_only(problem.radius))
    return false;
  if (!rows_) begin(problem);
  while (next_ && matched_ < packing.size()) {
    next_ = are_equal(packing.center(matched_), *next_) ? take_free_site(problem) : std::nullopt;
    if (++matched_ % 4096 == 0) problem.budget.poll();
  }
  serves_ = next_.has_value();
  if (serves_) x.assign(next_->begin(), next_->end());
  return serves_;
}

// The last ball that was looked at may be the one that did not match.
RowRim* RowPlacer::rim(const WallProblem& problem) {
  if (matched_ <= core + 1 || !problem.packing.has_only(problem.radius)) return nullptr;
  if (!rim_) rim_.emplace(problem, core, static_cast<BallId>(matched_ - 1), cost_past_core_);
  return &*rim_;
}

void RowPlacer::begin(const WallProblem& problem) {
  const std::optional<double> size = size_of_core(problem);
  if (!size) return;
  while (core_.size() < core) core_.append(problem.packing);
  // Each wall has then moved out by a diameter, and as much again for the tie-break and rounding.
  cost_past_core_ = *size + 2 * problem.aim(0) / problem.walls.slowest_rate();
  rows_.emplace(problem, choose_layout(problem, *size));
  next_ = take_free_site(problem);
}

std::optional<HexRows::Site> RowPlacer::take_free_site(const WallProblem& problem) {
  for (;;) {
    const std::optional<HexRows::Site> site = rows_->take(problem);
    if (!site || rows_->last_cost() > cost_past_core_) return site;
    core_.find_near(*site, problem.radius, near_);
    if (is_clear_of(problem.packing, near_, *site, problem.radius)) return site;
  }
}

}  // namespace ballpack
