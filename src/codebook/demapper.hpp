#pragma once

#include "codebook/factors.hpp"

namespace ballpack {

// Received points, and what else the receiver knows of them.
struct Reception {
  std::size_t dimension;
  int bits;  // of a label
  const double* points;
  const double* variances;
  std::size_t variances_per_point;  // 0 if one serves all points, 1, or the dimension
  const double* priors;             // null for none
  double* llrs;
  bool max_log;
};

// Gives extrinsic soft bits ln(P(0) / P(1)). A ratio beyond the range of doubles becomes the
// largest one. A product is demapped axis by axis.
class Demapper {
 public:
  // There are 2^bits signals.
  explicit Demapper(const Signals& signals);

  // The signals that each point is compared with.
  std::size_t work_per_point() const;

  // For the points from `first` to `last`. `room` is scratch space, which grows if it must.
  void demap(const Reception& reception, std::size_t first, std::size_t last,
             std::vector<double>& room) const;

 private:
  std::vector<Factor> factors_;
  std::vector<std::vector<double>> rarities_;  // for each factor, −ln(probability / the largest)
};

}  // namespace ballpack
