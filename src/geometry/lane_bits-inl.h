// Highway includes this once for each instruction set.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// A bit for each of up to 16 lanes.
template <class Tag>
HWY_INLINE unsigned bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(tag, mask, bytes);
  return bytes[0] | static_cast<unsigned>(bytes[1]) << 8;
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
