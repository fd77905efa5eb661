#pragma once

#include "objectives/balls/pair_list.hpp"

// The inner loops of refine and search, compiled for several instruction sets.
namespace ballpack {

// Returns Σ overlap² over the pairs, and adds its gradient.
double pair_overlaps(const Problem& problem, std::span<const Pair> pairs, const double* x,
                     double* gradient);

struct WallTerms {
  double energy;         // Σ overlap² with the container
  double overlap;        // Σ overlap
  double farthest_move;  // the largest squared distance of a centre from its anchor
};

// Sets each centre's gradient to that of its overlap² with a container of this radius.
WallTerms wall_overlaps(const Problem& problem, double radius, const double* x,
                        const double* anchors, double* gradient);

// Copies the pairs whose surfaces are within `skin`, and counts them. `kept` has room for all.
std::size_t sift_pairs(const Problem& problem, std::span<const Pair> pairs, const double* x,
                       double skin, Pair* kept);

}  // namespace ballpack
