#include "greedy/corner_kernel.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "greedy/corner_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "geometry/lane_bits-inl.h"
#include "greedy/lanes3-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, RoughCaps::padding>;
using Vector = hn::Vec<Tag>;
using Vectors = Lanes3<Tag>;

HWY_INLINE Vectors broadcast(float x, float y, float z) {
  return {hn::Set(Tag(), x), hn::Set(Tag(), y), hn::Set(Tag(), z)};
}

// SphereSurvey::try_corners, with each corner scaled by the squared sine between the axes. The
// square root turns rounding of 1e-6 into 1e-3, so that much is forgiven.
HWY_INLINE hn::Mask<Tag> may_have_corner(const RoughCaps& caps, const Vectors& downhill,
                                         std::size_t first, std::size_t second) {
  const Tag tag;
  const auto& [xs, ys, zs, heights] = caps.rims;
  const Vectors a{hn::LoadU(tag, &xs[first]), hn::LoadU(tag, &ys[first]),
                  hn::LoadU(tag, &zs[first])};
  const Vectors b{hn::LoadU(tag, &xs[second]), hn::LoadU(tag, &ys[second]),
                  hn::LoadU(tag, &zs[second])};
  const Vector height = hn::LoadU(tag, &heights[first]);
  const Vectors normal = a.cross(b);
  const Vector squared_sine = normal.dot(normal);
  const Vector beyond = hn::NegMulAdd(a.dot(b), height, hn::LoadU(tag, &heights[second]));
  const Vector spare = hn::NegMulAdd(
      beyond, beyond, hn::Mul(hn::NegMulAdd(height, height, hn::Set(tag, 1)), squared_sine));
  const Vector rise = hn::Sqrt(hn::Max(spare, hn::Zero(tag)));
  const Vectors foot = a.times(hn::Mul(height, squared_sine)).plus(beyond, normal.cross(a));
  const Vectors upper = foot.plus(rise, normal);
  const Vectors lower = foot.plus(hn::Neg(rise), normal);

  const Vectors weight_of_a = downhill.cross(b);
  const Vectors weight_of_b = a.cross(downhill);
  Vector upper_fault = hn::Neg(hn::Min(upper.dot(weight_of_a), upper.dot(weight_of_b)));
  Vector lower_fault = hn::Max(lower.dot(weight_of_a), lower.dot(weight_of_b));
  for (const RoughCap& cap : caps.blockers) {
    const Vectors axis = broadcast(cap[0], cap[1], cap[2]);
    const Vector level = hn::NegMulAdd(hn::Set(tag, cap[3]), squared_sine, foot.dot(axis));
    const Vector lift = normal.dot(axis);
    upper_fault = hn::Max(upper_fault, hn::MulAdd(rise, lift, level));
    lower_fault = hn::Max(lower_fault, hn::NegMulAdd(rise, lift, level));
  }
  const Vector forgiven =
      hn::MulAdd(hn::Sqrt(squared_sine), hn::Set(tag, 3e-3F), hn::Set(tag, 1e-5F));
  return hn::And(hn::Gt(spare, hn::Set(tag, -4e-6F)),
                 hn::Le(hn::Min(upper_fault, lower_fault), forgiven));
}

void corner_pairs(const RoughCaps& caps, const Vector3& downhill, std::size_t shift,
                  std::vector<CapPair>& pairs) {
  const Tag tag;
  const Vectors down = broadcast(static_cast<float>(downhill[0]), static_cast<float>(downhill[1]),
                                 static_cast<float>(downhill[2]));
  const std::size_t end = 2 * shift == caps.count ? shift : caps.count;
  for (std::size_t first = 0; first < end; first += hn::Lanes(tag)) {
    const unsigned used = (1U << std::min(hn::Lanes(tag), end - first)) - 1;
    for (unsigned bits = used & bits_of(tag, may_have_corner(caps, down, first, first + shift));
         bits != 0; bits &= bits - 1) {
      const std::size_t cap = first + std::countr_zero(bits);
      const std::size_t other = cap + shift - (cap + shift < caps.count ? 0 : caps.count);
      pairs.push_back({static_cast<std::uint32_t>(cap), static_cast<std::uint32_t>(other)});
    }
  }
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ballpack {
HWY_EXPORT(corner_pairs);

void list_corner_pairs(const RoughCaps& caps, const Vector3& downhill, std::size_t shift,
                       std::vector<CapPair>& pairs) {
  HWY_DYNAMIC_DISPATCH(corner_pairs)(caps, downhill, shift, pairs);
}

}  // namespace ballpack
#endif
