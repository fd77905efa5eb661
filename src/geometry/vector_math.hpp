#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

// Operations on single points. Loops over many balls are in kernels.hpp.
namespace ballpack {

using Point = std::vector<double>;
using View = std::span<const double>;
using Span = std::span<double>;

inline double square(double value) {
  return value * value;
}

// Four partial sums, so that the compiler may use vectors without reordering the arithmetic.
template <class Term>
[[gnu::always_inline]] inline double sum_of(std::size_t count, Term term) {
  double a = 0;
  double b = 0;
  double c = 0;
  double d = 0;
  const std::size_t whole = count - count % 4;
  for (std::size_t k = 0; k < whole; k += 4) {
    a += term(k);
    b += term(k + 1);
    c += term(k + 2);
    d += term(k + 3);
  }
  for (std::size_t k = whole; k < count; ++k) a += term(k);
  return (a + c) + (b + d);
}

[[gnu::always_inline]] inline double dot(View a, View b) {
  return sum_of(a.size(), [&](std::size_t k) { return a[k] * b[k]; });
}

[[gnu::always_inline]] inline double norm(View a) {
  return std::sqrt(dot(a, a));
}

[[gnu::always_inline]] inline double squared_distance(View a, View b) {
  return sum_of(a.size(), [&](std::size_t k) { return square(a[k] - b[k]); });
}

inline double distance(View a, View b) {
  return std::sqrt(squared_distance(a, b));
}

[[gnu::always_inline]] inline void add_scaled(Span to, double factor, View from) {
  for (std::size_t k = 0; k < to.size(); ++k) to[k] += factor * from[k];
}

[[gnu::always_inline]] inline void subtract(Span difference, View a, View b) {
  for (std::size_t k = 0; k < difference.size(); ++k) difference[k] = a[k] - b[k];
}

[[gnu::always_inline]] inline void scale(Span a, double factor) {
  for (double& value : a) value *= factor;
}

// Returns the former length; a zero vector stays zero.
[[gnu::always_inline]] inline double normalize(Span a) {
  const double length = norm(a);
  if (length > 0) scale(a, 1 / length);
  return length;
}

// The root and the division need not wait for each other.
[[gnu::always_inline]] inline double inverse_root(double value) {
  return std::sqrt(value) * (1 / value);
}

// These stand in for std::ranges' algorithms, which libc++ 14 lacks.
inline void copy_to(View from, double* to) {
  std::copy(from.begin(), from.end(), to);
}

inline bool are_equal(View a, View b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

inline bool is_zero(View x) {
  return std::all_of(x.begin(), x.end(), [](double value) { return value == 0; });
}

}  // namespace ballpack
