#include "objectives/balls/grid_starts.hpp"

#include <numeric>

#include "objectives/balls/starts.hpp"
#include "objectives/balls/tuning.hpp"
#include "optimize/incumbent.hpp"

namespace ballpack {
namespace {

// Balls that touch exactly are valid only where the numbers are round. This spacing always is.
constexpr double safe_spacing = 2 * (1 + 0x1p-36);

BallList all_of(View centers, std::size_t dimension) {
  BallList order(centers.size() / dimension);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace

GridStarts::GridStarts(const Problem& problem) : problem_(problem) {
  if (problem.equal_radii() && problem.pinned == 0 && !problem.walls.is_round())
    patterns_ = grid_patterns(problem.dimension);
}

Layout GridStarts::layout_of(View centers, const BallList& order) const {
  Layout x(problem_.variables(), 0);
  for (std::size_t ball = 0; ball < std::min(order.size(), problem_.count()); ++ball)
    std::copy_n(&centers[order[ball] * problem_.dimension], problem_.dimension,
                problem_.center(x, ball).begin());
  return x;
}

Layout GridStarts::innermost(View centers) const {
  const std::size_t d = problem_.dimension;
  BallList order = all_of(centers, d);
  std::vector<double> needs;
  for (const BallId site : order)
    needs.push_back(problem_.walls.need(centers.subspan(site * d, d), 1));
  const auto kept = static_cast<std::ptrdiff_t>(std::min(problem_.count(), order.size()));
  std::nth_element(order.begin(), order.begin() + kept, order.end(), [&](BallId a, BallId b) {
    return std::pair(needs[a], a) < std::pair(needs[b], b);
  });
  std::sort(order.begin(), order.begin() + kept);
  return layout_of(centers, order);
}

// With the fewest balls to spare, if it has room for all.
std::optional<Grid> GridStarts::grid_at(const GridPattern& pattern, double size,
                                        double spacing) const {
  const std::vector<Grid> grids =
      grids_within(pattern, straight_extents_of(problem_.walls, size, 1), spacing);
  const auto enough = std::find_if(grids.rbegin(), grids.rend(), [&](const Grid& grid) {
    return grid.count >= static_cast<double>(problem_.count());
  });
  return enough != grids.rend() ? std::optional(*enough) : std::nullopt;
}

void GridStarts::offer_tightest(const Lead& lead) const {
  if (!apply()) return;
  if (problem_.walls.slabs > 0) offer_in_box(lead);
  if (!problem_.walls.is_box()) offer_cuts(lead);
}

void GridStarts::offer_in_box(const Lead& lead) const {
  for (const double spacing : {2.0, safe_spacing}) {
    std::optional<Grid> best;
    double enough = lead.incumbent.scaled_value();
    for (const GridPattern& pattern : patterns_) {
      lead.budget.poll();
      if (!grid_at(pattern, enough * (1 - 1e-14), spacing)) continue;
      // Halving ends on the least size, and so on a round one where there is one.
      for (double low = 0, size = enough / 2; low < size && size < enough;
           size = (low + enough) / 2) {
        std::optional<Grid> grid = grid_at(pattern, size, spacing);
        (grid ? enough : low) = size;
        if (grid) best = std::move(grid);
      }
    }
    if (!best ||
        best->count > ball_tuning::most_sites_per_ball * static_cast<double>(problem_.count()))
      continue;
    Layout x = innermost(centers_of(*best, lead.budget));
    const double value = problem_.size_needed(x);
    lead.offer({std::move(x), value});
  }
}

void GridStarts::offer_cuts(const Lead& lead) const {
  Random random(lead.seed, 0);
  const std::size_t tries =
      std::clamp<std::size_t>(ball_tuning::work_on_cuts / problem_.count(), 4, 200);
  for (std::size_t turn = 0; turn < tries && !lead.finished(); ++turn) {
    const double size = std::min(lead.incumbent.scaled_value(), problem_.roomy_size);
    const std::vector<double> centers =
        cut_of(patterns_[(turn + 1) % patterns_.size()], problem_.walls, size, 1, safe_spacing,
               random, lead.budget);
    if (centers.size() < problem_.count() * problem_.dimension) continue;
    Layout x = innermost(centers);
    const double value = problem_.size_needed(x);
    lead.offer({std::move(x), value});
  }
}

Layout GridStarts::squeezed(double size, Random& random, Budget& budget) const {
  using namespace ball_tuning;
  const auto count = static_cast<double>(problem_.count());
  std::vector<double> centers;
  double least_misfit = infinity;
  for (std::size_t turn = 0; turn < grids_tried; ++turn) {
    // In three dimensions most patterns are kinds of close packing, and the first few count as
    // much.
    const GridPattern& pattern = patterns_[random.below(
        random.below(2) == 0 ? std::min<std::size_t>(patterns_.size(), 5) : patterns_.size())];
    const double squeeze = most_grid_squeeze * random.uniform();
    const auto misfit = [&](double sites) {
      return squeeze + (sites < count ? cost_of_extra_ball * (count - sites) : sites - count) /
                           count / static_cast<double>(problem_.dimension) / 2;
    };
    if (!problem_.walls.is_box()) {
      std::vector<double> cut =
          cut_of(pattern, problem_.walls, size, 1 - squeeze, 2 * (1 - squeeze), random, budget);
      const std::size_t sites = cut.size() / problem_.dimension;
      if (misfit(static_cast<double>(sites)) >= least_misfit) continue;
      least_misfit = misfit(static_cast<double>(sites));
      centers = std::move(cut);
      continue;
    }
    for (const Grid& grid :
         grids_within(pattern, extents_of(problem_.walls, size, 1), 2 * (1 - squeeze))) {
      if (misfit(grid.count) >= least_misfit || grid.count > most_sites_per_ball * count) continue;
      least_misfit = misfit(grid.count);
      centers = centers_of(grid, budget);
    }
  }
  BallList order = all_of(centers, problem_.dimension);
  for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[random.below(i)]);
  Layout x = layout_of(centers, order);
  for (std::size_t ball = order.size(); ball < problem_.count(); ++ball)
    random_point_within(problem_.walls, size, 1, random, problem_.center(x, ball));
  return x;
}

}  // namespace ballpack
