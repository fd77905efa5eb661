#pragma once

#include "geometry/overlap_kernels.hpp"
#include "optimize/problem.hpp"

namespace ballpack {

// The balls' overlaps with the walls of any container.
class SoftWalls {
 public:
  explicit SoftWalls(const Problem& problem);

  // As wall_overlaps(), with each overlap in the sum weighted by its wall's rate.
  WallTerms press(View radii, double size, const Layout& x, const Layout& anchors,
                  Layout& gradient);

  // Takes all force off the pinned balls.
  void hold_pins(Layout& gradient) const {
    std::fill_n(gradient.begin(), problem_.pinned * problem_.stride, 0);
  }

 private:
  void add_the_rest(View radii, double size, const Layout& x, Layout& gradient,
                    WallTerms& terms) const;

  const Problem& problem_;
  Point offsets_;  // of the slabs, by axis
  Point rates_;
};

}  // namespace ballpack
