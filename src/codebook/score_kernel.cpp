#include "codebook/score_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codebook/score_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, 8>;
using Scores = hn::Vec<Floats>;
constexpr std::size_t width = FloatRow::width;

HWY_INLINE void collect(const FloatRow* scores, std::size_t blocks, Scores least, float margin,
                        BallList& shortlist) {
  const Floats tag;
  const Scores limit = hn::Add(hn::MinOfLanes(tag, least), hn::Set(tag, margin));
  const std::size_t lanes = hn::Lanes(tag);
  shortlist.clear();
  for (std::size_t block = 0; block < blocks; ++block) {
    const float* const row = scores[block].lane;
    Scores lowest = hn::Load(tag, row);
    for (std::size_t i = lanes; i < width; i += lanes) {
      lowest = hn::Min(lowest, hn::Load(tag, row + i));
    }
    if (hn::AllFalse(tag, hn::Le(lowest, limit))) continue;
    for (std::size_t i = 0; i < width; ++i) {
      if (row[i] <= hn::GetLane(limit)) shortlist.push_back(static_cast<BallId>(block * width + i));
    }
  }
}

// A matrix product in tiles of four queries by two vectors, so that each load feeds several
// multiply-adds.
void score(std::span<const FloatRow> rows, std::size_t dimension, const float* queries,
           const float* margins, std::vector<FloatRow>& scores, BallList* shortlists) {
  const Floats tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t blocks = rows.size() / (dimension + 1);
  scores.resize(queries_per_tile * blocks);
  FloatRow* const out = scores.data();
  Scores least_a = hn::Set(tag, std::numeric_limits<float>::infinity());
  Scores least_b = least_a, least_c = least_a, least_d = least_a;
  for (std::size_t block = 0; block < blocks; ++block) {
    const FloatRow* const row = &rows[block * (dimension + 1)];
    for (std::size_t i = 0; i < width; i += 2 * lanes) {
      Scores a0 = hn::Load(tag, row[dimension].lane + i), b0 = a0, c0 = a0, d0 = a0;
      Scores a1 = hn::Load(tag, row[dimension].lane + i + lanes), b1 = a1, c1 = a1, d1 = a1;
      for (std::size_t k = 0; k < dimension; ++k) {
        const Scores left = hn::Load(tag, row[k].lane + i);
        const Scores right = hn::Load(tag, row[k].lane + i + lanes);
        const auto add = [&](std::size_t query, Scores& first, Scores& second) HWY_ATTR {
          const Scores x = hn::Set(tag, queries[query * dimension + k]);
          first = hn::NegMulAdd(left, x, first);
          second = hn::NegMulAdd(right, x, second);
        };
        add(0, a0, a1), add(1, b0, b1), add(2, c0, c1), add(3, d0, d1);
      }
      const auto keep = [&](std::size_t query, Scores first, Scores second, Scores& least)
                            HWY_ATTR {
                              hn::Store(first, tag, out[query * blocks + block].lane + i);
                              hn::Store(second, tag, out[query * blocks + block].lane + i + lanes);
                              least = hn::Min(least, hn::Min(first, second));
                            };
      keep(0, a0, a1, least_a), keep(1, b0, b1, least_b), keep(2, c0, c1, least_c),
          keep(3, d0, d1, least_d);
    }
  }
  collect(out, blocks, least_a, margins[0], shortlists[0]);
  collect(out + blocks, blocks, least_b, margins[1], shortlists[1]);
  collect(out + 2 * blocks, blocks, least_c, margins[2], shortlists[2]);
  collect(out + 3 * blocks, blocks, least_d, margins[3], shortlists[3]);
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ballpack {

HWY_EXPORT(score);

void shortlist_by_score(std::span<const FloatRow> rows, std::size_t dimension, const float* queries,
                        const float* margins, std::vector<FloatRow>& scores, BallList* shortlists) {
  HWY_DYNAMIC_DISPATCH(score)(rows, dimension, queries, margins, scores, shortlists);
}

}  // namespace ballpack
#endif
