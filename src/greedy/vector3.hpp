#pragma once

#include <array>

#include "geometry/vector_math.hpp"

namespace ballpack {

// A point in up to three dimensions; the coordinates that it lacks are 0.
using Vector3 = std::array<double, 3>;

inline double dot3(const Vector3& a, const Vector3& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline double taxi_length(const Vector3& v) {
  return std::abs(v[0]) + std::abs(v[1]) + std::abs(v[2]);
}

inline Vector3 scaled(const Vector3& a, double factor) {
  return {a[0] * factor, a[1] * factor, a[2] * factor};
}

inline Vector3 plus(const Vector3& a, double factor, const Vector3& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

inline Vector3 cross(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline Vector3 difference(View a, View b) {
  return {a[0] - b[0], a.size() > 1 ? a[1] - b[1] : 0, a.size() > 2 ? a[2] - b[2] : 0};
}

}  // namespace ballpack
