#pragma once

#include "ipopt/session.hpp"

namespace ballpack {

// constant + slope · y + curvature · ‖y‖². A squared distance has this form in any units and about
// any origin.
struct Paraboloid {
  double constant;
  Point slope;
  double curvature;
  Point bends = {};  // if there are any, each variable has this much more curvature

  double curvature_of(std::size_t k) const {
    return bends.empty() ? curvature : curvature + bends[k];
  }

  double at(View y) const {
    return constant + dot(slope, y) + curvature * dot(y, y) +
           sum_of(bends.size(), [&](std::size_t k) { return bends[k] * square(y[k]); });
  }
};

// Minimises one paraboloid while others stay non-negative, with exact first and second derivatives.
bool solve_step_model(const Paraboloid& objective, const std::vector<Paraboloid>& constraints,
                      const IpoptOptions& options, Budget& budget, Span y);

}  // namespace ballpack
