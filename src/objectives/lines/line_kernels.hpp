#pragma once

#include <cstdint>
#include <span>

namespace ballpack {

// Where two vectors begin.
struct LinePair {
  std::uint32_t first;
  std::uint32_t second;
};

// Unit vectors, `stride` numbers apart, which is a multiple of 4.
struct UnitLines {
  std::size_t stride;
  double* units;
  double* turned;  // i times each; null for real lines
};

// Sets so many lines from the vectors `x`, and `per_norm` to 1 / their lengths. Gives the largest
// squared distance of one from its anchor.
double take_units(const double* x, std::size_t count, const double* anchors, const UnitLines& lines,
                  double* per_norm);

// Takes from each force its part along its line, and scales the rest by `factor` · `per_norm`.
void turn_forces(const UnitLines& lines, std::size_t count, const double* per_norm, double factor,
                 double* forces);

// For each pair: the inner product's parts, and its size. Each array has a whole number of fours.
struct LineProducts {
  double* real;
  double* imaginary;
  double* size;
};

void take_products(const UnitLines& lines, std::span<const LinePair> pairs,
                   const LineProducts& products);

// Over the sizes above a level: how many there are, and the sum of their excess. `count` is a
// multiple of 4.
struct Excess {
  double count;
  double sum;
};
Excess excess_above(const double* sizes, std::size_t count, double level);

// Returns Σ (size − level)² over the sizes above the level, and adds half its gradient to `forces`.
double push_lines(const UnitLines& lines, std::span<const LinePair> pairs,
                  const LineProducts& products, double level, double* forces);

}  // namespace ballpack
