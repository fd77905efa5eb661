#pragma once

#include <cstdint>

#include "greedy/vector3.hpp"

namespace ballpack {

// Caps of the unit sphere in single precision, each of the u with u · axis > height. Every column
// holds the caps twice over, and then a vector's room, so that a load may begin at any cap.
struct RoughCaps {
  static constexpr std::size_t padding = 16;

  std::size_t count = 0;
  std::array<std::vector<float>, 3> axis;
  std::vector<float> height;
};

using CapPair = std::array<std::uint32_t, 2>;

// Appends the pairs of caps, `shift` apart around the list, whose rims may meet in a corner that
// no cap covers and that is a local maximum of u · downhill. It errs on the side of listing them.
void list_corner_pairs(const RoughCaps& caps, const Vector3& downhill, std::size_t shift,
                       std::vector<CapPair>& pairs);

}  // namespace ballpack
