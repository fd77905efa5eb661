#pragma once

#include "greedy/vector3.hpp"

namespace ballpack {

// Another ball that a new one touches, as seen from the first one that it touches. Where there is
// none, the new ball keeps to a plane through the target: that counts as a ball at infinity.
struct Support {
  Vector3 axis;  // a unit vector
  double inverse_distance = 0;
};

// A ball at y rests on three others only if each pushes it away from the target (Karush, Kuhn and
// Tucker). By Cramer's rule, each push has the sign of an affine function of y, on the side of the
// centres' plane to which a × b points. On the other side the signs are reversed.
struct Push {
  Vector3 slope;
  double level;
  double magnitude;  // of the terms, for a y of the given length

  double at(const Vector3& y) const { return dot3(slope, y) + level; }
};

inline double taxi_length(const Vector3& v) {
  return std::abs(v[0]) + std::abs(v[1]) + std::abs(v[2]);
}

// Of the first ball, which is at the origin, then of a and of b.
inline std::array<Push, 3> pushes_of(const Support& a, const Support& b, const Vector3& target,
                                     double length) {
  const double magnitude = taxi_length(target) * length;
  const Push of_a{cross(target, b.axis), 0, magnitude};
  const Push of_b{cross(a.axis, target), 0, magnitude};
  const Vector3 normal = cross(a.axis, b.axis);
  const Push of_first{
      plus(plus(normal, -a.inverse_distance, of_a.slope), -b.inverse_distance, of_b.slope),
      -dot3(normal, target),
      length + taxi_length(target) + magnitude * (a.inverse_distance + b.inverse_distance)};
  return {of_first, of_a, of_b};
}

}  // namespace ballpack
