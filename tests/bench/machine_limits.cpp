#include "machine_limits.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "machine_limits.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Eight independent chains hide the latency of each operation.
template <class Tag, class Next>
HWY_INLINE double eight_chains(Tag tag, std::size_t count, Next next) {
  const std::size_t lanes = hn::Lanes(tag);
  auto a = hn::Set(tag, 1), b = hn::Set(tag, 2), c = hn::Set(tag, 3), d = hn::Set(tag, 4);
  auto e = hn::Set(tag, 5), f = hn::Set(tag, 6), g = hn::Set(tag, 7), h = hn::Set(tag, 8);
  for (std::size_t i = 0; i + 8 * lanes <= count; i += 8 * lanes) {
    a = next(a, i), b = next(b, i + lanes), c = next(c, i + 2 * lanes), d = next(d, i + 3 * lanes);
    e = next(e, i + 4 * lanes), f = next(f, i + 5 * lanes), g = next(g, i + 6 * lanes);
    h = next(h, i + 7 * lanes);
  }
  const auto sum =
      hn::Add(hn::Add(hn::Add(a, b), hn::Add(c, d)), hn::Add(hn::Add(e, f), hn::Add(g, h)));
  return hn::GetLane(hn::SumOfLanes(tag, sum));
}

double multiply_add(std::size_t count) {
  using Tag = hn::CappedTag<double, 8>;
  return eight_chains(Tag(), count, [](hn::Vec<Tag> value, std::size_t /*i*/) HWY_ATTR {
    return hn::MulAdd(value, hn::Set(Tag(), 0.5), hn::Set(Tag(), 0.3));
  });
}

// Twelve chains, since eight only just cover the latency.
double multiply_add_floats(std::size_t count) {
  const hn::CappedTag<float, 16> tag;
  const auto half = hn::Set(tag, 0.5F);
  auto a = hn::Set(tag, 1), b = hn::Set(tag, 2), c = hn::Set(tag, 3), d = hn::Set(tag, 4),
       e = hn::Set(tag, 5), f = hn::Set(tag, 6);
  auto g = hn::Set(tag, 7), h = hn::Set(tag, 8), i = hn::Set(tag, 9), j = hn::Set(tag, 10),
       k = hn::Set(tag, 11), l = hn::Set(tag, 12);
  const auto step = [&](auto&... chain)
                        HWY_ATTR { ((chain = hn::MulAdd(chain, half, half)), ...); };
  for (std::size_t done = 0; done < count; done += 12 * hn::Lanes(tag))
    step(a, b, c, d, e, f, g, h, i, j, k, l);
  const auto sum = [&](auto... chain) HWY_ATTR { return (hn::GetLane(chain) + ...); };
  return sum(a, b, c, d, e, f, g, h, i, j, k, l);
}

template <class Tag>
double read_with(const double* values, std::size_t count) {
  return eight_chains(Tag(), count, [values](hn::Vec<Tag> value, std::size_t i) HWY_ATTR {
    return hn::Xor(value, hn::Load(Tag(), values + i));
  });
}

double read_all(const double* values, std::size_t count, bool wide) {
  if (wide) return read_with<hn::CappedTag<double, 8>>(values, count);
  return read_with<hn::CappedTag<double, 4>>(values, count);
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ballpack {

HWY_EXPORT(multiply_add);
HWY_EXPORT(multiply_add_floats);
HWY_EXPORT(read_all);

double multiply_add(std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(multiply_add)(count);
}

double multiply_add_floats(std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(multiply_add_floats)(count);
}

double read_all(const double* values, std::size_t count, bool wide) {
  return HWY_DYNAMIC_DISPATCH(read_all)(values, count, wide);
}

}  // namespace ballpack
#endif
