// What the placer's kernels share. Highway includes this once for each instruction set.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// A Vector3 in each lane.
template <class Tag>
struct Lanes3 {
  hn::Vec<Tag> x;
  hn::Vec<Tag> y;
  hn::Vec<Tag> z;

  HWY_INLINE hn::Vec<Tag> dot(const Lanes3& b) const {
    return hn::MulAdd(x, b.x, hn::MulAdd(y, b.y, hn::Mul(z, b.z)));
  }

  HWY_INLINE Lanes3 cross(const Lanes3& b) const {
    return {hn::NegMulAdd(z, b.y, hn::Mul(y, b.z)), hn::NegMulAdd(x, b.z, hn::Mul(z, b.x)),
            hn::NegMulAdd(y, b.x, hn::Mul(x, b.y))};
  }

  HWY_INLINE Lanes3 times(hn::Vec<Tag> factor) const {
    return {hn::Mul(factor, x), hn::Mul(factor, y), hn::Mul(factor, z)};
  }

  HWY_INLINE Lanes3 plus(hn::Vec<Tag> factor, const Lanes3& b) const {
    return {hn::MulAdd(factor, b.x, x), hn::MulAdd(factor, b.y, y), hn::MulAdd(factor, b.z, z)};
  }
};

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
