#include "fill/grid_fill.hpp"

#include "construct/grids.hpp"
#include "geometry/adopt.hpp"
#include "geometry/exact.hpp"
#include "geometry/limits.hpp"

namespace ballpack {
namespace {

// The sites that all cuts together may have, and the most cuts.
constexpr double work_on_fills = 4e6;
constexpr std::size_t most_cuts = 400;

class GridFill {
 public:
  GridFill(const Packing& held, const FillSettings& settings, Budget& budget)
      : held_(held),
        settings_(settings),
        rules_(settings.rules),
        walls_(rules_.container.walls()),
        budget_(budget),
        patterns_(grid_patterns(held.dimension())),
        staying_(held.dimension()) {
    for (std::size_t ball = 0; ball < held.size(); ++ball) {
      if (stays(ball)) staying_.append(held.center(ball), held.radius(ball), infinity);
    }
    index_.catch_up(staying_, budget);
  }

  // Balls that touch exactly fit only where the numbers are round, so a sliver is tried next.
  std::optional<Packing> run() {
    const double coarseness =
        norm(extents_of(walls_, settings_.size_limit, 0)) + norm(walls_.center);
    const double spacing = 2 * settings_.radius + rules_.gap;
    std::optional<Packing> straight;
    for (const double sliver : {0.0, 0x1p-47 * coarseness}) {
      if (!straight && walls_.slabs > 0) straight = with_sites(best_in_box(spacing + sliver));
    }
    if (walls_.is_box()) return straight;
    const double sliver = 0x1p-46 * coarseness * static_cast<double>(walls_.faces.size());
    std::optional<Packing> cut = with_sites(best_cut(spacing + sliver, sliver));
    return !straight || (cut && cut->size() > straight->size()) ? cut : straight;
  }

 private:
  bool stays(std::size_t ball) const {
    return ball < rules_.pinned || held_.radius(ball) != settings_.radius;
  }

  double reach() const { return settings_.radius + rules_.margin; }

  std::vector<double> best_in_box(double spacing) const {
    std::optional<Grid> best;
    const Point extents = straight_extents_of(walls_, settings_.size_limit, reach());
    for (const GridPattern& pattern : patterns_) {
      budget_.poll();
      const std::vector<Grid> grids = grids_within(pattern, extents, spacing);
      if (!grids.empty() && (!best || grids[0].count > best->count)) best = grids[0];
    }
    if (!best || best->count * static_cast<double>(extents.size()) > max_coordinates / 2.0)
      return {};
    return centers_of(*best, budget_);
  }

  std::vector<double> best_cut(double spacing, double sliver) const {
    Random random(settings_.placing.seed, 0);
    std::vector<double> best;
    double work = 0;
    const Point extents = extents_of(walls_, settings_.size_limit, 0);
    double nodes = 1;
    for (const double extent : extents) nodes *= extent / spacing + 1;
    if (nodes * static_cast<double>(extents.size()) > max_coordinates / 4.0) return {};
    for (std::size_t turn = 0; turn < most_cuts && (turn < 4 || work < work_on_fills); ++turn) {
      std::vector<double> cut =
          cut_of(patterns_[(turn + 1) % patterns_.size()], walls_, settings_.size_limit,
                 reach() + sliver, spacing, random, budget_);
      work += nodes * static_cast<double>(walls_.faces.size());
      if (cut.size() > best.size()) best = std::move(cut);
    }
    return best;
  }

  bool is_open(Span site) {
    rules_.container.pull_inside(site, settings_.radius, rules_.margin, settings_.size_limit);
    index_.find_near(site, settings_.radius + rules_.gap, near_);
    const auto blocks = [&](BallId ball) {
      return closer_than(rules_.gap, site, settings_.radius, staying_.center(ball),
                         staying_.radius(ball));
    };
    return rules_.container.holds({site, settings_.radius, rules_.margin}, settings_.size_limit) &&
           std::none_of(near_.begin(), near_.end(), blocks);
  }

  std::optional<Packing> with_sites(std::vector<double> sites) {
    const std::size_t d = held_.dimension();
    std::vector<double> centers;
    std::vector<double> radii;
    const auto append = [&](View center, double radius) {
      centers.insert(centers.end(), center.begin(), center.end());
      radii.push_back(radius);
    };
    for (std::size_t at = 0; at < sites.size(); at += d) {
      if (at / d % 1024 == 1023) budget_.poll();
      while (radii.size() < held_.size() && stays(radii.size()))
        append(held_.center(radii.size()), held_.radius(radii.size()));
      if (is_open({&sites[at], d})) append({&sites[at], d}, settings_.radius);
    }
    if (radii.size() <= held_.size()) return std::nullopt;
    auto adopted = adopt_all({d, centers, radii}, budget_, rules_.gap);
    if (auto* packing = std::get_if<Packing>(&adopted)) return std::move(*packing);
    return std::nullopt;
  }

  const Packing& held_;
  const FillSettings& settings_;
  const Rules& rules_;
  const Walls& walls_;
  Budget& budget_;
  std::vector<GridPattern> patterns_;
  Packing staying_;
  NeighborIndex index_;
  BallList near_;
};

}  // namespace

std::optional<Packing> filled_by_grid(const Packing& held, const FillSettings& settings,
                                      Budget& budget) {
  return GridFill(held, settings, budget).run();
}

}  // namespace ballpack
