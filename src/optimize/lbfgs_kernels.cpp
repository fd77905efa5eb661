#include <algorithm>

#include "optimize/lbfgs.hpp"
#include "runtime/stepwise.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimize/lbfgs_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, 16>;
using Doubles = hn::CappedTag<double, 8>;
using Narrowed = hn::Rebind<float, Doubles>;
using Memory = Lbfgs::Memory;

// to = own · base + factor · other, and returns to · probe.
HWY_INLINE float blend_part(std::size_t length, float* to, float own, const float* base,
                            float factor, const float* other, const float* probe) {
  const Floats tag;
  const auto update = [&](std::size_t i, hn::Vec<Floats> sum) HWY_ATTR {
    const auto value = hn::MulAdd(hn::Load(tag, other + i), hn::Set(tag, factor),
                                  hn::Mul(hn::Load(tag, base + i), hn::Set(tag, own)));
    hn::Store(value, tag, to + i);
    return hn::MulAdd(value, hn::Load(tag, probe + i), sum);
  };
  auto even = hn::Zero(tag);
  auto odd = even;
  for (std::size_t i = 0; i < length; i += 2 * hn::Lanes(tag)) {
    even = update(i, even);
    odd = update(i + hn::Lanes(tag), odd);
  }
  return hn::GetLane(hn::SumOfLanes(tag, hn::Add(even, odd)));
}

HWY_INLINE float blend(const Memory& memory, float* to, float own, const float* base, float factor,
                       const float* other, const float* probe) {
  return memory.parts.sum(memory.length, [=](std::size_t i, std::size_t last) HWY_ATTR {
    return blend_part(last - i, to + i, own, base + i, factor, other + i, probe + i);
  });
}

// The two-loop recursion. Each pass also yields the product that the next one needs.
Lbfgs::Direction two_loops(Memory& memory) {
  const std::size_t updates = memory.updates;
  float* const step = memory.step();
  const float* const gradient = memory.gradient();
  // Without updates: a ball with two contacts has a curvature of about 4.
  float product = blend(memory, step, updates == 0 ? 0.2F : 1, gradient, 0, gradient,
                        updates == 0 ? gradient : memory.move(0));
  std::array<float, Memory::depth> weights{};
  for (std::size_t age = 0; age < updates; ++age) {
    weights[age] = product * memory.inverse_curvatures[memory.slot(age)];
    const bool last = age + 1 == updates;
    const float own = last ? memory.scale : 1;
    product = blend(memory, step, own, step, -own * weights[age], memory.change(age),
                    last ? memory.change(age) : memory.move(age + 1));
  }
  for (std::size_t age = updates; age-- > 0;) {
    const float weight = weights[age] - product * memory.inverse_curvatures[memory.slot(age)];
    product = blend(memory, step, 1, step, weight, memory.move(age),
                    age > 0 ? memory.change(age - 1) : gradient);
  }
  const float squared_length = blend(memory, step, 1, step, 0, step, step);
  return {square(memory.unit) * product, memory.unit * std::sqrt(squared_length)};
}

void move_along(Memory& memory, const double* from, double share, double* to) {
  const float* const step = memory.step();
  const double stride = -share * memory.unit;
  memory.parts.share(memory.length, [=](std::size_t first, std::size_t last) HWY_ATTR {
    const Doubles tag;
    const auto factor = hn::Set(tag, stride);
    for (std::size_t i = first; i < last; i += hn::Lanes(tag)) {
      const auto part = hn::PromoteTo(tag, hn::Load(Narrowed(), step + i));
      hn::StoreU(hn::MulAdd(part, factor, hn::LoadU(tag, from + i)), tag, to + i);
    }
  });
}

struct Products {
  float curvature;
  float squared_change;
  float squared_gradient;

  void operator+=(const Products& more) {
    curvature += more.curvature;
    squared_change += more.squared_change;
    squared_gradient += more.squared_gradient;
  }
};

// The oldest update makes way for the new one.
HWY_INLINE Products take_in_part(Memory& memory, double share, const double* gradient,
                                 std::size_t first, std::size_t last) {
  const Narrowed tag;
  float* const move = memory.move(Memory::depth - 1);
  float* const change = memory.change(Memory::depth - 1);
  float* const held = memory.gradient();
  const float* const step = memory.step();
  const auto per_unit = hn::Set(Doubles(), 1 / memory.unit);
  const auto backward = hn::Set(tag, static_cast<float>(-share));
  auto curvatures = hn::Zero(tag);
  auto changes = curvatures;
  auto gradients = curvatures;
  for (std::size_t i = first; i < last; i += hn::Lanes(tag)) {
    const auto now = hn::DemoteTo(tag, hn::Mul(hn::LoadU(Doubles(), gradient + i), per_unit));
    const auto changed = hn::Sub(now, hn::Load(tag, held + i));
    const auto moved = hn::Mul(hn::Load(tag, step + i), backward);
    hn::Store(now, tag, held + i);
    hn::Store(changed, tag, change + i);
    // A loose ball's moves would dwindle to subnormal numbers, which some processors are slow at.
    hn::Store(hn::IfThenElseZero(hn::Gt(hn::Abs(moved), hn::Set(tag, 1e-18F)), moved), tag,
              move + i);
    curvatures = hn::MulAdd(moved, changed, curvatures);
    changes = hn::MulAdd(changed, changed, changes);
    gradients = hn::MulAdd(now, now, gradients);
  }
  return {hn::GetLane(hn::SumOfLanes(tag, curvatures)), hn::GetLane(hn::SumOfLanes(tag, changes)),
          hn::GetLane(hn::SumOfLanes(tag, gradients))};
}

void take_in(Memory& memory, double share, const double* gradient) {
  const auto [curvature, squared_change, squared_gradient] =
      memory.parts.sum(memory.length, [&](std::size_t first, std::size_t last) HWY_ATTR {
        return take_in_part(memory, share, gradient, first, last);
      });
  memory.squared_gradient = square(memory.unit) * squared_gradient;
  memory.updates = std::min(memory.updates, Memory::depth - 1);
  if (!(curvature > 1e-12F * squared_change && squared_change > 1e-24F)) return;
  memory.scale = curvature / squared_change;
  memory.newest = (memory.newest + 1) % Memory::depth;
  memory.inverse_curvatures[memory.newest] = 1 / curvature;
  ++memory.updates;
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ballpack {

HWY_EXPORT(two_loops);
HWY_EXPORT(move_along);
HWY_EXPORT(take_in);

void Lbfgs::restart(const Layout& gradient, Budget& budget) {
  memory_.length = gradient.size();
  grow_in_steps(memory_.blocks, (2 * Memory::depth + 2) * gradient.size() / 32, budget);
  memory_.updates = 0;
  memory_.squared_gradient = dot(gradient, gradient);
  memory_.unit = std::max(std::sqrt(memory_.squared_gradient), 1e-150);
  std::transform(
      gradient.begin(), gradient.end(), memory_.gradient(),
      [per_unit = 1 / memory_.unit](double x) { return static_cast<float>(x * per_unit); });
}

Lbfgs::Direction Lbfgs::solve() {
  return HWY_DYNAMIC_DISPATCH(two_loops)(memory_);
}

void Lbfgs::move(const Layout& from, double share, Layout& to) {
  HWY_DYNAMIC_DISPATCH(move_along)(memory_, from.data(), share, to.data());
}

void Lbfgs::learn(double share, const Layout& gradient) {
  HWY_DYNAMIC_DISPATCH(take_in)(memory_, share, gradient.data());
}

}  // namespace ballpack
#endif
