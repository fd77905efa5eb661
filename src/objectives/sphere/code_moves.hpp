#pragma once

#include "objectives/sphere/soft_code.hpp"

namespace ballpack {

// Slides a unit vector into a hole among the first `count` points, which lie `stride` numbers apart
// on a sphere of this radius. Gives its largest cosine with them.
double slide_into_hole(const double* points, std::size_t count, std::size_t stride, double radius,
                       Span probe, Budget& budget);

// Takes a relaxed code toward another optimum: moves a strained point to a hole, or shakes.
void hop_on_sphere(const SphereProblem& problem, SoftCode& balls, Layout& x, Random& random,
                   Budget& budget);

}  // namespace ballpack
