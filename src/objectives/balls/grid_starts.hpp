#pragma once

#include "construct/grids.hpp"
#include "optimize/objective.hpp"

namespace ballpack {

// Layouts of equal balls between walls, from stretched grids.
class GridStarts {
 public:
  explicit GridStarts(const Problem& problem);

  bool apply() const { return !patterns_.empty(); }

  // Offers those that are valid as they stand, up to rounding.
  void offer_tightest(const Lead& lead) const;

  // One that is squeezed into about this size, with vacancies or with some balls left over, which
  // go anywhere.
  Layout squeezed(double size, Random& random, Budget& budget) const;

 private:
  std::optional<Grid> grid_at(const GridPattern& pattern, double size, double spacing) const;
  void offer_in_box(const Lead& lead) const;
  void offer_cuts(const Lead& lead) const;
  Layout layout_of(View centers, const BallList& order) const;
  Layout innermost(View centers) const;

  const Problem& problem_;
  std::vector<GridPattern> patterns_;
};

}  // namespace ballpack
