#pragma once

#include <complex>
#include <functional>

#include "construct/code.hpp"
#include "runtime/budget.hpp"
#include "runtime/random.hpp"

namespace ballpack {

using Complex = std::complex<double>;

// exp(2πi · turns / order)
Complex root_of_unity(std::size_t turns, std::size_t order);

// Linear in `a`.
Complex inner_product(std::span<const Complex> a, std::span<const Complex> b);

// Lines, as unit vectors one after another. Real ones have no imaginary parts.
struct Frame {
  std::size_t dimension = 1;
  std::vector<Complex> entries = {};

  std::size_t size() const { return entries.size() / dimension; }
  std::span<const Complex> line(std::size_t i) const {
    return {&entries[i * dimension], dimension};
  }

  // Takes the direction of the vector with these entries.
  void append(const std::function<Complex(std::size_t)>& entry);
  void append_axes();
};

// One line for each two opposite points of a code.
Frame lines_of(const Code& code);

// The vectors that have this Gram matrix, of at most this rank.
Frame frame_with_gram(std::size_t count, std::size_t rank,
                      const std::function<Complex(std::size_t, std::size_t)>& gram, Budget& budget);

// The same lines in the coordinates of the subspace that they span.
Frame within_span(const Frame& frame, std::size_t rank, Budget& budget);

// Naimark's complement of a tight frame: as many lines in N − d dimensions. It is equiangular if
// the frame is.
Frame complement_of(const Frame& frame, Budget& budget);

// The most lines in one hyperplane, of those that are normal to a line or to the sum of a few.
Frame fullest_section(const Frame& frame, Random& random, Budget& budget);

}  // namespace ballpack
