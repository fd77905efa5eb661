#pragma once

#include "construct/orbits.hpp"

namespace ballpack {

// Turns cosines g into the weights (1 + sharpness · (g − level) / 16)¹⁶, which are like those of a
// log-sum-exp and far cheaper. The count is a multiple of 16.
struct WeightSums {
  float weight = 0;
  float largest_cosine = -1;
};
void weigh_cosines(float* values, std::size_t count, float sharpness, float level,
                   WeightSums& sums);

// The same for the sizes of inner products, whose signs or phases the weights keep. `imaginary` may
// be null.
void weigh_line_cosines(float* real, float* imaginary, std::size_t count, float sharpness,
                        float level, WeightSums& sums);

// Unit vectors with one row per coordinate. Each row has `OrbitType::padding` numbers to spare.
struct CodeRows {
  double* values;
  std::size_t dimension;
  std::size_t stride;
  std::size_t count;
};

// Writes an orbit's points from column `first` on, and spoils the padding after them.
void write_orbit(const OrbitType& type, const double* coordinates, const CodeRows& rows,
                 std::size_t first);

struct OverlapSums {
  double overlap;
  double energy;
};

// Sums the overlaps 1 − half_square · (1 − cosine), where positive, of one point with all others,
// and their squares. `force` receives Σ overlap · (the other point). `scratch` is as long as a row.
OverlapSums overlaps_of(const CodeRows& rows, std::size_t point, double half_square,
                        double* scratch, double* force);

}  // namespace ballpack
