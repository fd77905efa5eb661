#include "greedy/walled/row_placer.hpp"

#include <numbers>

#include "greedy/settle.hpp"

namespace ballpack {
namespace {

// Steps never need a smaller size than the one before. Circles that the caller arranged do.
bool came_from_steps(const WallProblem& problem, std::size_t count) {
  double size = 0;
  for (std::size_t ball = 0; ball < count; ++ball) {
    const double need = problem.walls.need(problem.packing.center(ball), problem.reach());
    if (need < size * (1 - touch_tolerance)) return false;
    size = need;
  }
  return true;
}

// From wall to wall of a strip: as many rows as fit, or one more with the circles drawn apart.
HexRows::Layout along_strip(const WallProblem& problem) {
  const std::size_t across = problem.walls.is_open(0) ? 1 : 0;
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

// Through the first circle, as true minima would line up along that wall.
HexRows::Layout along_nearest_wall(const WallProblem& problem, double size) {
  const auto distance_to = [&](const Face& face) {
    return face.offset.moves() ? face.offset.at(size) - face.along(problem.walls.center) : infinity;
  };
  const std::vector<Face>& faces = problem.walls.faces;
  Point normal(2);
  std::min_element(faces.begin(), faces.end(), [&](const Face& a, const Face& b) {
    return distance_to(a) < distance_to(b);
  })->add_normal(1, normal);
  const View first = problem.packing.center(0);
  return {{first[0], first[1]},
          {-normal[1], normal[0]},
          problem.aim(0),
          std::numbers::sqrt3 / 2 * problem.aim(0),
          problem.slack(0)};
}

}  // namespace

bool RowPlacer::find(const WallProblem& problem, Point& x) {
  const Packing& packing = problem.packing;
  if (packing.dimension() != 2 || packing.smallest_radius() != problem.radius ||
      packing.largest_radius() != problem.radius)
    return false;
  while (serves_ && !rows_ && packing.size() >= next_trial_) try_rows(problem);
  if (!rows_) return false;
  while (serves_ && matched_ < packing.size()) {
    serves_ = has_next(problem) && are_equal(packing.center(matched_), listed_.back());
    if (serves_) listed_.pop_back();
    if (++matched_ % 4096 == 0) problem.budget.poll();
  }
  if (!serves_ || !has_next(problem)) return false;
  x.assign(listed_.back().begin(), listed_.back().end());
  return true;
}

bool RowPlacer::has_next(const WallProblem& problem) {
  if (!listed_.empty()) return true;
  const std::optional<HexRows::Site> site = take_free_site(problem, *rows_);
  if (site) listed_.push_back(*site);
  return site.has_value();
}

std::optional<HexRows::Site> RowPlacer::take_free_site(const WallProblem& problem, HexRows& rows) {
  for (;;) {
    const std::optional<HexRows::Site> site = rows.take(problem);
    if (!site) return site;
    core_.find_near(*site, problem.radius, near_);
    if (is_clear_of(problem.packing, near_, *site, problem.radius)) return site;
  }
}

void RowPlacer::try_rows(const WallProblem& problem) {
  const std::size_t count = next_trial_;
  serves_ = came_from_steps(problem, count);
  if (!serves_) return;
  while (core_.size() < count) {
    core_.append(problem.packing);
    if (core_.size() % 1024 == 0) problem.budget.poll();
  }
  const double size = problem.walls.need(problem.packing.center(count - 1), problem.reach());
  if (problem.walls.open_axes() == 2 || !begin(problem, along_strip(problem), size))
    begin(problem, along_nearest_wall(problem, size), size);
  matched_ = count;
  next_trial_ = 2 * count;
}

// The rows pass if twice the circles need little more than twice the area.
bool RowPlacer::begin(const WallProblem& problem, const HexRows::Layout& layout, double size) {
  const double growth = 2 * wall_tuning::seam_allowance;
  const double doubled = size * (problem.walls.open_axes() == 1 ? growth : std::sqrt(growth));
  HexRows rows(problem, layout);
  std::vector<HexRows::Site> sites;
  while (sites.size() < core_.size()) {
    const std::optional<HexRows::Site> site = take_free_site(problem, rows);
    if (!site || problem.walls.need(*site, problem.reach()) > doubled) return false;
    sites.push_back(*site);
    if (sites.size() % 1024 == 0) problem.budget.poll();
  }
  listed_.assign(sites.rbegin(), sites.rend());
  rows_ = std::move(rows);
  return true;
}

}  // namespace ballpack
