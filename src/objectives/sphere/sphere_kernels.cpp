#include "objectives/sphere/sphere_kernels.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "objectives/sphere/sphere_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, 16>;
using Doubles = hn::CappedTag<double, OrbitType::padding / 2>;

// The limits keep weights, and their products with coordinates, from both ends of the range.
HWY_INLINE hn::Vec<Floats> weight_of(hn::Vec<Floats> cosine, float sharpness, float level) {
  const Floats tag;
  auto weight =
      hn::MulAdd(cosine, hn::Set(tag, sharpness / 16), hn::Set(tag, 1 - sharpness * level / 16));
  weight = hn::Min(hn::Max(weight, hn::Set(tag, 0.08F)), hn::Set(tag, 8.0F));
  weight = hn::Mul(weight, weight);
  weight = hn::Mul(weight, weight);
  weight = hn::Mul(weight, weight);
  return hn::Mul(weight, weight);
}

// Calls store(i, cosine, weight) for each vector of the cosines that load(i) gives.
template <class Load, class Store>
HWY_INLINE void weigh_all(std::size_t count, float sharpness, float level, WeightSums& sums,
                          Load load, Store store) {
  const Floats tag;
  auto total = hn::Zero(tag);
  auto largest = hn::Set(tag, sums.largest_cosine);
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const auto cosine = load(i);
    const auto weight = weight_of(cosine, sharpness, level);
    largest = hn::Max(largest, cosine);
    total = hn::Add(total, weight);
    store(i, cosine, weight);
  }
  sums.weight += hn::GetLane(hn::SumOfLanes(tag, total));
  sums.largest_cosine = hn::GetLane(hn::MaxOfLanes(tag, largest));
}

void weigh(float* values, std::size_t count, float sharpness, float level, WeightSums& sums) {
  weigh_all(
      count, sharpness, level, sums,
      [=](std::size_t i) HWY_ATTR { return hn::LoadU(Floats(), values + i); },
      [=](std::size_t i, hn::Vec<Floats>, hn::Vec<Floats> weight)
          HWY_ATTR { hn::StoreU(weight, Floats(), values + i); });
}

void weigh_lines(float* real, float* imaginary, std::size_t count, float sharpness, float level,
                 WeightSums& sums) {
  const Floats tag;
  using Lanes = hn::Vec<Floats>;
  if (imaginary == nullptr) {
    return weigh_all(
        count, sharpness, level, sums,
        [=](std::size_t i) HWY_ATTR { return hn::Abs(hn::LoadU(tag, real + i)); },
        [=](std::size_t i, Lanes, Lanes weight) HWY_ATTR {
          hn::StoreU(hn::CopySignToAbs(weight, hn::LoadU(tag, real + i)), tag, real + i);
        });
  }
  const auto size = [=](std::size_t i) HWY_ATTR {
    const Lanes x = hn::LoadU(tag, real + i), y = hn::LoadU(tag, imaginary + i);
    return hn::Sqrt(hn::MulAdd(x, x, hn::MulAdd(y, y, hn::Set(tag, 1e-12F))));
  };
  weigh_all(count, sharpness, level, sums, size,
            [=](std::size_t i, Lanes cosine, Lanes weight) HWY_ATTR {
              const Lanes share = hn::Div(weight, cosine);
              hn::StoreU(hn::Mul(share, hn::LoadU(tag, real + i)), tag, real + i);
              hn::StoreU(hn::Mul(share, hn::LoadU(tag, imaginary + i)), tag, imaginary + i);
            });
}

// Calls store(j, Σ factor(i) · rows[i · stride + j]) for j below `count`, two vectors at a time.
template <class Factor, class Store>
HWY_INLINE void combine_rows(const double* rows, std::size_t stride, std::size_t depth,
                             std::size_t count, Factor factor, Store store) {
  const Doubles tag;
  const std::size_t lanes = hn::Lanes(tag);
  for (std::size_t j = 0; j < count; j += 2 * lanes) {
    auto low = hn::Zero(tag);
    auto high = low;
    for (std::size_t i = 0; i < depth; ++i) {
      const auto share = hn::Set(tag, factor(i));
      low = hn::MulAdd(share, hn::LoadU(tag, rows + i * stride + j), low);
      high = hn::MulAdd(share, hn::LoadU(tag, rows + i * stride + j + lanes), high);
    }
    store(j, low);
    store(j + lanes, high);
  }
}

void orbit_points(const OrbitType& type, const double* coordinates, const CodeRows& rows,
                  std::size_t first) {
  for (std::size_t k = 0; k < rows.dimension; ++k) {
    double* const out = rows.values + k * rows.stride + first;
    combine_rows(
        type.map(k, 0), type.size, type.freedom, type.size,
        [=](std::size_t f) { return coordinates[f]; },
        [=](std::size_t j, hn::Vec<Doubles> sum) HWY_ATTR { hn::StoreU(sum, Doubles(), out + j); });
  }
}

OverlapSums point_overlaps(const CodeRows& rows, std::size_t point, double half_square,
                           double* scratch, double* force) {
  const Doubles tag;
  const std::size_t lanes = hn::Lanes(tag);
  const double* const values = rows.values;
  const std::size_t stride = rows.stride;
  const std::size_t count = rows.count;
  auto overlaps = hn::Zero(tag);
  auto energies = overlaps;
  auto places = hn::Iota(tag, 0);
  combine_rows(
      values, stride, rows.dimension, count,
      [=](std::size_t k) { return values[k * stride + point]; },
      [&](std::size_t j, hn::Vec<Doubles> cosine) HWY_ATTR {
        const auto counts = hn::AndNot(hn::Eq(places, hn::Set(tag, static_cast<double>(point))),
                                       hn::Lt(places, hn::Set(tag, static_cast<double>(count))));
        const auto depth =
            hn::MulAdd(cosine, hn::Set(tag, half_square), hn::Set(tag, 1 - half_square));
        const auto overlap = hn::IfThenElseZero(counts, hn::Max(depth, hn::Zero(tag)));
        overlaps = hn::Add(overlaps, overlap);
        energies = hn::MulAdd(overlap, overlap, energies);
        hn::StoreU(overlap, tag, scratch + j);
        places = hn::Add(places, hn::Set(tag, static_cast<double>(lanes)));
      });
  for (std::size_t k = 0; k < rows.dimension; ++k) {
    auto low = hn::Zero(tag);
    auto high = low;
    const double* const row = values + k * stride;
    for (std::size_t j = 0; j < count; j += 2 * lanes) {
      low = hn::MulAdd(hn::LoadU(tag, scratch + j), hn::LoadU(tag, row + j), low);
      high = hn::MulAdd(hn::LoadU(tag, scratch + j + lanes), hn::LoadU(tag, row + j + lanes), high);
    }
    force[k] = hn::GetLane(hn::SumOfLanes(tag, hn::Add(low, high)));
  }
  return {hn::GetLane(hn::SumOfLanes(tag, overlaps)), hn::GetLane(hn::SumOfLanes(tag, energies))};
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ballpack {

HWY_EXPORT(weigh);
HWY_EXPORT(weigh_lines);
HWY_EXPORT(orbit_points);
HWY_EXPORT(point_overlaps);

void weigh_cosines(float* values, std::size_t count, float sharpness, float level,
                   WeightSums& sums) {
  HWY_DYNAMIC_DISPATCH(weigh)(values, count, sharpness, level, sums);
}

void weigh_line_cosines(float* real, float* imaginary, std::size_t count, float sharpness,
                        float level, WeightSums& sums) {
  HWY_DYNAMIC_DISPATCH(weigh_lines)(real, imaginary, count, sharpness, level, sums);
}

void write_orbit(const OrbitType& type, const double* coordinates, const CodeRows& rows,
                 std::size_t first) {
  HWY_DYNAMIC_DISPATCH(orbit_points)(type, coordinates, rows, first);
}

OverlapSums overlaps_of(const CodeRows& rows, std::size_t point, double half_square,
                        double* scratch, double* force) {
  return HWY_DYNAMIC_DISPATCH(point_overlaps)(rows, point, half_square, scratch, force);
}

}  // namespace ballpack
#endif
