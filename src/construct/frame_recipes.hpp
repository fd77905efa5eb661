#pragma once

#include "construct/frame.hpp"

namespace ballpack {

// A known family's member, which is computed only on demand.
struct FrameRecipe {
  std::size_t dimension;
  std::size_t count;
  double coherence;
  bool is_real;

  // It may stop once it has the lines that are wanted.
  std::function<Frame(std::size_t wanted, Budget&)> make;
};

// Equiangular tight frames in up to this dimension, which meet Welch's bound. See Fickus and Mixon,
// "Tables of the existence of equiangular tight frames" (2015).
std::vector<FrameRecipe> tight_frame_recipes(std::size_t most_dimensions);

// Larger sets of lines: unbiased bases and their kin, and the shortest vectors of lattices.
std::vector<FrameRecipe> large_frame_recipes(std::size_t most_dimensions);

// Singer's difference set: the hyperplane of trace 0 in the projective space over F_q with this
// many coordinates.
struct DifferenceSet {
  std::size_t modulus;
  std::vector<std::size_t> members;
};
DifferenceSet singer_set(std::size_t q, unsigned coordinates);

// The rows of the Fourier matrix that the set picks.
Frame harmonic_frame(const DifferenceSet& set, std::size_t wanted, Budget& budget);

}  // namespace ballpack
