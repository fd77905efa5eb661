#pragma once

#include "geometry/vector_math.hpp"

namespace ballpack {

// A small linear program: minimise cost · y subject to row · y ≤ room for each row, from y = 0 and
// no farther than a trust radius. It is solved by Rosen's gradient projection (1960).
class LinearStep {
 public:
  void reset(std::size_t variables);

  // A row of zeros to fill in. Its room may be slightly negative, and is then made good at the end.
  Span add_row(double room);

  // Scales the latest row to length 1, and takes it back if it cannot matter within the radius.
  void keep_if_within(double trust);

  // The step, which lasts until the next reset.
  View solve(View cost, double trust);

 private:
  // `Fixed` is the number of variables, or 0 for any. Loops of a known length are much faster.
  template <std::size_t Fixed>
  class Solver;

  Span row(std::size_t i) { return {&rows_[i * size_], size_}; }

  std::size_t size_ = 0;
  std::vector<double> rows_;
  std::vector<double> rooms_;
  std::vector<std::size_t> held_;  // the rows that the step keeps to
  std::vector<double> axes_;       // an orthonormal basis of those
  Point step_;
  Point downhill_;
  Point weights_;
};

}  // namespace ballpack
