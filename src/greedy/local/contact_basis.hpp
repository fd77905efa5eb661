#pragma once

#include <algorithm>
#include <array>

#include "geometry/vector_math.hpp"

namespace ballpack {

// QR factors of the offsets c₁ − c₀, …, cₖ − c₀ between the centres of the touching balls, updated
// as contacts come and go (Gill, Golub, Murray and Saunders, 1974). The new ball keeps all those
// contacts while it moves orthogonally to Q. `Fixed` is the dimension, or 0 for any.
template <std::size_t Fixed>
class ContactBasis {
 public:
  void reset(std::size_t dimension);

  std::size_t rank() const { return rank_; }
  View direction(std::size_t i) const { return {&q_[i * dimension()], dimension()}; }

  // Removes the part of `vector` that lies in the span.
  void project(Span vector) const;

  // False, with nothing changed, if the offset already lies in the span. Else the followers lose
  // their part along the new direction.
  bool add(View offset, std::array<Span, 2> followers);

  // Drops contact cᵢ; c₁ takes the place of c₀. Until the next `add`, direction(rank()) is the
  // direction that this set free.
  void remove(std::size_t contact);

  // The weights with which the offsets sum to `vector`'s part in the span.
  void decompose(View vector, Span weights) const;

 private:
  std::size_t dimension() const { return Fixed != 0 ? Fixed : dimension_; }

  void solve(View vector, Span weights) const;

  // Column j of R has j + 1 entries and room for one more, which `remove` needs.
  static std::size_t column_start(std::size_t j) { return j * (j + 3) / 2; }
  double& r(std::size_t i, std::size_t j) { return r_[column_start(j) + i]; }

  std::size_t dimension_ = 0;
  std::size_t rank_ = 0;
  std::vector<double> q_;
  std::vector<double> r_;
};

template <std::size_t Fixed>
void ContactBasis<Fixed>::reset(std::size_t dimension) {
  dimension_ = dimension;
  rank_ = 0;
}

template <std::size_t Fixed>
[[gnu::always_inline]] inline void ContactBasis<Fixed>::project(Span vector) const {
  vector = vector.first(dimension());
  // With a copy, no product has to wait for the one before it.
  std::array<double, Fixed> copy{};
  std::copy_n(vector.begin(), Fixed, copy.begin());
  const View given = Fixed != 0 ? View(copy) : vector;
  for (std::size_t i = 0; i < rank_; ++i)
    add_scaled(vector, -dot(direction(i), given), direction(i));
}

template <std::size_t Fixed>
[[gnu::always_inline]] inline bool ContactBasis<Fixed>::add(View offset,
                                                            std::array<Span, 2> followers) {
  offset = offset.first(dimension());
  if (q_.size() <= rank_ * dimension()) {
    q_.resize((rank_ + 1) * dimension());
    r_.resize(column_start(rank_ + 1));
  }
  // A copy of fixed size can stay in the registers.
  std::array<double, Fixed> copy{};
  const Span column(Fixed != 0 ? copy.data() : &q_[rank_ * dimension()], dimension());
  for (std::size_t k = 0; k < dimension(); ++k) column[k] = offset[k];
  for (std::size_t i = 0; i < rank_; ++i) {
    const double part = dot(direction(i), offset);
    add_scaled(column, -part, direction(i));
    r(i, rank_) = part;
  }
  // Gram–Schmidt loses orthogonality when little is left; a second pass restores it.
  const double whole = dot(offset, offset);
  double left = dot(column, column);
  if (left < 0.05 * whole) {
    project(column);
    left = dot(column, column);
  }
  if (!(left > 1e-22 * whole)) return false;
  r(rank_, rank_) = std::sqrt(left);
  for (const Span vector : followers)
    add_scaled(vector.first(dimension()), -dot(column, vector) * (1 / left), column);
  scale(column, inverse_root(left));
  for (std::size_t k = 0; k < copy.size(); ++k) q_[rank_ * Fixed + k] = column[k];
  ++rank_;
  return true;
}

template <std::size_t Fixed>
void ContactBasis<Fixed>::remove(std::size_t contact) {
  if (contact == 0) {
    for (std::size_t j = 1; j < rank_; ++j) r(0, j) -= r(0, 0);
    contact = 1;
  }
  --rank_;
  for (std::size_t j = contact - 1; j < rank_; ++j) {
    for (std::size_t i = 0; i < j + 2; ++i) r(i, j) = r(i, j + 1);
  }
  // Givens rotations clear the entries now below the diagonal.
  for (std::size_t j = contact - 1; j < rank_; ++j) {
    const double inverse = inverse_root(square(r(j, j)) + square(r(j + 1, j)));
    const double cosine = r(j, j) * inverse;
    const double sine = r(j + 1, j) * inverse;
    const auto rotate = [=](double& a, double& b) {
      const double first = cosine * a + sine * b;
      b = cosine * b - sine * a;
      a = first;
    };
    for (std::size_t later = j; later < rank_; ++later) rotate(r(j, later), r(j + 1, later));
    double* const pair = &q_[j * dimension()];
    for (std::size_t k = 0; k < dimension(); ++k) rotate(pair[k], pair[dimension() + k]);
  }
}

template <std::size_t Fixed>
void ContactBasis<Fixed>::decompose(View vector, Span weights) const {
  vector = vector.first(dimension());
  if (Fixed == 0 || rank_ + 1 != Fixed) return solve(vector, weights.first(rank_));
  // In a corner, as nearly always, the weights can stay in the registers.
  std::array<double, std::max<std::size_t>(Fixed, 1) - 1> held{};
  solve(vector, held);
  copy_to(held, weights.data());
}

template <std::size_t Fixed>
[[gnu::always_inline]] inline void ContactBasis<Fixed>::solve(View vector, Span weights) const {
  for (std::size_t i = 0; i < weights.size(); ++i) weights[i] = dot(direction(i), vector);
  for (std::size_t j = weights.size(); j-- > 0;) {
    const double* const column = &r_[column_start(j)];
    weights[j] *= 1 / column[j];  // The division need not wait for the weight.
    add_scaled(weights.first(j), -weights[j], {column, j});
  }
}

}  // namespace ballpack
