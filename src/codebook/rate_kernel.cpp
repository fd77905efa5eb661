#include "codebook/rate_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codebook/rate_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// A lane is a draw of the noise. Each draw has two sides: itself and its negative.
using Draws = hn::CappedTag<float, Noise::width>;
using Lanes = hn::Vec<Draws>;
constexpr std::size_t row = Noise::width;
constexpr std::size_t sides = 2;

// To 5e-6. The floor keeps sums and products away from subnormal numbers.
HWY_INLINE Lanes quick_exp(Lanes x) {
  const Draws tag;
  const hn::RebindToSigned<Draws> integers;
  const Lanes log2e = hn::Set(tag, 1.44269504F);
  const Lanes rounder = hn::Set(tag, 0x1.8p23F);
  x = hn::Max(x, hn::Set(tag, -40.0F));
  const Lanes whole = hn::MulAdd(x, log2e, rounder);
  const Lanes rest = hn::MulAdd(x, log2e, hn::Sub(rounder, whole));
  Lanes power = hn::MulAdd(rest, hn::Set(tag, 0.009582853F), hn::Set(tag, 0.055906425F));
  power = hn::MulAdd(rest, power, hn::Set(tag, 0.24024099F));
  power = hn::MulAdd(rest, power, hn::Set(tag, 0.69312419F));
  power = hn::MulAdd(rest, power, hn::Set(tag, 1.0F));
  return hn::BitCast(
      tag, hn::Add(hn::BitCast(integers, power), hn::ShiftLeft<23>(hn::BitCast(integers, whole))));
}

// Sums of likelihoods by each group of four differing bits. Adding to one entry per group is
// cheaper than adding to one sum per bit.
struct BitTables {
  static constexpr int most_groups = 8;
  HWY_ALIGN float entries[most_groups][16][sides][row];
  int groups;

  HWY_INLINE float* entry(int group, BallId differing) {
    return entries[group][differing >> 4 * group & 15][0];
  }

  // To the sent point alone.
  HWY_INLINE void reset(int bits) {
    const Draws tag;
    groups = (bits + 3) / 4;
    for (int group = 0; group < groups; ++group) {
      for (std::size_t value = 0; value < 16; ++value) {
        for (float* side : entries[group][value])
          hn::Store(hn::Set(tag, value == 0 ? 1.0F : 0.0F), tag, side);
      }
    }
  }

  // Calls visit(bit of the group, sum with the sent bit, sum with the other), and spoils the sums.
  template <class Visit>
  HWY_INLINE void fold(int group, std::size_t side, Visit visit) {
    const Draws tag;
    HWY_UNROLL(4)
    for (int bit = 3; bit >= 0; --bit) {
      Lanes same = hn::Zero(tag);
      Lanes other = same;
      for (int value = 0; value < 1 << bit; ++value) {
        const Lanes low = hn::Load(tag, entries[group][value][side]);
        const Lanes high = hn::Load(tag, entries[group][value + (1 << bit)][side]);
        same = hn::Add(same, low);
        other = hn::Add(other, high);
        hn::Store(hn::Add(low, high), tag, entries[group][value][side]);
      }
      visit(bit, same, other);
    }
  }
};

// Calls visit(rival, exponent and likelihood on one side, the same on the other), and fills the
// tables. A dimension of 0 is any.
template <std::size_t fixed_dimension, class Visit>
HWY_INLINE void weigh_rivals(const Rivals& rivals, const float* draws, BitTables& tables,
                             Visit visit) {
  const Draws tag;
  const std::size_t dimension = fixed_dimension != 0 ? fixed_dimension : rivals.dimension;
  const std::size_t count = rivals.levels.size();
  const float* const levels = rivals.levels.data();
  const BallId* const differing = rivals.differing.data();
  const float* offset = rivals.offsets.data();
  tables.reset(rivals.bits);
  const int groups = tables.groups;
  for (std::size_t j = 0; j < count; ++j, offset += dimension) {
    Lanes along = hn::Mul(hn::LoadU(tag, draws), hn::Set(tag, offset[0]));
    for (std::size_t k = 1; k < dimension; ++k)
      along = hn::MulAdd(hn::LoadU(tag, draws + k * row), hn::Set(tag, offset[k]), along);
    const Lanes up = hn::Add(hn::Set(tag, levels[j]), along);
    const Lanes down = hn::Sub(hn::Set(tag, levels[j]), along);
    const Lanes first = quick_exp(up);
    const Lanes second = quick_exp(down);
    visit(j, up, first, down, second);
    const BallId bits = differing[j];
    for (int group = 0; group < groups; ++group) {
      float* const sums = tables.entry(group, bits);
      hn::Store(hn::Add(hn::Load(tag, sums), first), tag, sums);
      hn::Store(hn::Add(hn::Load(tag, sums + row), second), tag, sums + row);
    }
  }
}

template <std::size_t fixed_dimension>
HWY_INLINE Lanes symbol_entropy(const Rivals& rivals, const float* draws, BitTables& tables) {
  const Draws tag;
  Lanes total0 = hn::Set(tag, 1.0F), total1 = total0;
  Lanes moment0 = hn::Zero(tag), moment1 = moment0;
  weigh_rivals<fixed_dimension>(
      rivals, draws, tables,
      [&](std::size_t /*rival*/, Lanes up, Lanes first, Lanes down, Lanes second) HWY_ATTR {
        total0 = hn::Add(total0, first);
        total1 = hn::Add(total1, second);
        moment0 = hn::MulAdd(first, up, moment0);
        moment1 = hn::MulAdd(second, down, moment1);
      });
  return hn::Sub(hn::Add(hn::Log(tag, total0), hn::Log(tag, total1)),
                 hn::Add(hn::Div(moment0, total0), hn::Div(moment1, total1)));
}

template <std::size_t fixed_dimension>
HWY_INLINE Lanes bit_entropies(const Rivals& rivals, const float* draws, BitTables& tables) {
  const Draws tag;
  weigh_rivals<fixed_dimension>(rivals, draws, tables,
                                [](std::size_t, Lanes, Lanes, Lanes, Lanes) HWY_ATTR {});
  Lanes sum = hn::Zero(tag);
  for (int group = 0; group < tables.groups; ++group) {
    for (std::size_t side = 0; side < sides; ++side) {
      tables.fold(group, side, [&](int bit, Lanes same, Lanes other) HWY_ATTR {
        if (4 * group + bit >= rivals.bits) return;
        const Lanes lesser =
            hn::Max(hn::Div(hn::Min(same, other), hn::Add(same, other)), hn::Set(tag, 1e-20F));
        const Lanes greater = hn::Sub(hn::Set(tag, 1.0F), lesser);
        sum = hn::NegMulAdd(lesser, hn::Log(tag, lesser), sum);
        sum = hn::NegMulAdd(greater, hn::Log(tag, greater), sum);
      });
    }
  }
  return sum;
}

// Replaces the sums with Σ over the group's bits of 1 / total − (1 / same, if the bit is the sent
// one), and gives Π total / same.
HWY_INLINE Lanes sums_to_weights(BitTables& tables, std::size_t side, Lanes total) {
  const Draws tag;
  const Lanes one = hn::Set(tag, 1.0F);
  const Lanes share = hn::Div(one, total);
  Lanes odds = one;
  for (int group = 0; group < tables.groups; ++group) {
    HWY_ALIGN float inverses[4][row];
    Lanes weight = hn::Zero(tag);
    tables.fold(group, side, [&](int bit, Lanes same, Lanes /*other*/) HWY_ATTR {
      const Lanes inverse = hn::Div(one, same);
      hn::Store(inverse, tag, inverses[bit]);
      weight = hn::Add(weight, hn::Sub(share, inverse));
      odds = hn::Min(hn::Mul(odds, hn::Mul(total, inverse)), hn::Set(tag, 1e25F));
    });
    hn::Store(weight, tag, tables.entries[group][0][side]);
    HWY_UNROLL(4)
    for (int bit = 0; bit < 4; ++bit) {
      for (int value = 0; value < 1 << bit; ++value) {
        hn::Store(hn::Add(hn::Load(tag, tables.entries[group][value][side]),
                          hn::Load(tag, inverses[bit])),
                  tag, tables.entries[group][value + (1 << bit)][side]);
      }
    }
  }
  return odds;
}

// The gradient is Σ weight · offset. This adds each rival's weight to `weights`.
template <std::size_t fixed_dimension>
HWY_INLINE Lanes surprise(const Rivals& rivals, const float* draws, BitTables& tables,
                          float* likelihoods, float* weights) {
  const Draws tag;
  const Lanes one = hn::Set(tag, 1.0F);
  Lanes total0 = one, total1 = one;
  weigh_rivals<fixed_dimension>(
      rivals, draws, tables,
      [&](std::size_t j, Lanes /*up*/, Lanes first, Lanes /*down*/, Lanes second) HWY_ATTR {
        total0 = hn::Add(total0, first);
        total1 = hn::Add(total1, second);
        hn::StoreU(first, tag, likelihoods + sides * row * j);
        hn::StoreU(second, tag, likelihoods + sides * row * j + row);
      });
  const auto add = [&](std::size_t j, Lanes first, Lanes second) HWY_ATTR {
    const float* const own = likelihoods + sides * row * j;
    const Lanes sum = hn::MulAdd(hn::LoadU(tag, own), first, hn::LoadU(tag, weights + row * j));
    hn::StoreU(hn::MulAdd(hn::LoadU(tag, own + row), second, sum), tag, weights + row * j);
  };
  const std::size_t count = rivals.levels.size();
  if (rivals.bits == 0) {
    const Lanes first = hn::Div(one, total0);
    const Lanes second = hn::Div(one, total1);
    for (std::size_t j = 0; j < count; ++j) add(j, first, second);
    return hn::Log(tag, hn::Mul(total0, total1));
  }
  const Lanes nats = hn::Add(hn::Log(tag, sums_to_weights(tables, 0, total0)),
                             hn::Log(tag, sums_to_weights(tables, 1, total1)));
  const int groups = tables.groups;
  const BallId* const differing = rivals.differing.data();
  for (std::size_t j = 0; j < count; ++j) {
    Lanes first = hn::Zero(tag);
    Lanes second = first;
    for (int group = 0; group < groups; ++group) {
      first = hn::Add(first, hn::Load(tag, tables.entry(group, differing[j])));
      second = hn::Add(second, hn::Load(tag, tables.entry(group, differing[j]) + row));
    }
    add(j, first, second);
  }
  return nats;
}

// Sums term(the dimension as a type, draws) over the blocks. The commonest dimensions get loops of
// their own.
template <class Term>
HWY_INLINE double sum_over(const Rivals& rivals, const Noise& noise, std::size_t first,
                           std::size_t blocks, Term term) {
  const Draws tag;
  double sum = 0;
  for (std::size_t block = first; block < first + blocks; ++block) {
    const float* const draws = noise.block(block);
    for (std::size_t lane = 0; lane < row; lane += hn::Lanes(tag)) {
      const Lanes terms = rivals.dimension == 2   ? term(hwy::SizeTag<2>(), draws + lane)
                          : rivals.dimension == 4 ? term(hwy::SizeTag<4>(), draws + lane)
                                                  : term(hwy::SizeTag<0>(), draws + lane);
      sum += hn::GetLane(hn::SumOfLanes(tag, terms));
    }
  }
  return sum;
}

double entropies(Rivals& rivals, const Noise& noise, std::size_t first, std::size_t blocks) {
  BitTables tables;
  return sum_over(rivals, noise, first, blocks,
                  [&]<std::size_t d>(hwy::SizeTag<d>, const float* draws) HWY_ATTR {
                    return rivals.bits == 0 ? symbol_entropy<d>(rivals, draws, tables)
                                            : bit_entropies<d>(rivals, draws, tables);
                  });
}

double surprises(Rivals& rivals, const Noise& noise, std::size_t first, std::size_t blocks,
                 Span gradient) {
  const Draws tag;
  const std::size_t count = rivals.levels.size();
  if (rivals.scratch.size() < (sides + 1) * row * count)
    rivals.scratch.resize((sides + 1) * row * count);
  float* const weights = rivals.scratch.data();
  std::fill_n(weights, row * count, 0.0F);
  BitTables tables;
  const double sum = sum_over(
      rivals, noise, first, blocks,
      [&]<std::size_t d>(hwy::SizeTag<d>, const float* draws)
          HWY_ATTR { return surprise<d>(rivals, draws, tables, weights + row * count, weights); });
  // Two coordinates at a time, so that one sum need not wait for the other.
  const std::size_t dimension = rivals.dimension;
  for (std::size_t k = 0; k < dimension; k += 2) {
    const std::size_t next = std::min(k + 1, dimension - 1);
    Lanes along = hn::Zero(tag);
    Lanes across = along;
    for (std::size_t j = 0; j < count; ++j) {
      const Lanes weight = hn::LoadU(tag, weights + row * j);
      along = hn::MulAdd(weight, hn::Set(tag, rivals.offsets[j * dimension + k]), along);
      across = hn::MulAdd(weight, hn::Set(tag, rivals.offsets[j * dimension + next]), across);
    }
    gradient[k] = hn::GetLane(hn::SumOfLanes(tag, along));
    gradient[next] = hn::GetLane(hn::SumOfLanes(tag, across));
  }
  return sum;
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ballpack {

HWY_EXPORT(entropies);
HWY_EXPORT(surprises);

std::vector<float> log_weights_of(const Signals& signals) {
  std::vector<float> logs;
  for (std::size_t i = 0; i < signals.probabilities.size(); ++i)
    logs.push_back(std::log(static_cast<float>(std::max(signals.weight(i), 1e-30))));
  return logs;
}

void Rivals::gather(const Signals& signals, std::size_t sent, const BallList& others, double gain) {
  offsets.resize(others.size() * dimension);
  levels.resize(others.size());
  differing.resize(others.size());
  const auto fill = [&](auto axes) {
    const double* const own = &signals.points[sent * axes];
    for (std::size_t j = 0; j < others.size(); ++j) {
      const double* const other = &signals.points[others[j] * axes];
      float squared = 0;
      for (std::size_t k = 0; k < axes; ++k) {
        const auto offset = static_cast<float>(gain * (other[k] - own[k]));
        offsets[j * axes + k] = offset;
        squared += offset * offset;
      }
      levels[j] = -squared / 2;
      differing[j] = others[j] ^ static_cast<BallId>(sent);
    }
  };
  if (dimension == 2) {
    fill(std::integral_constant<std::size_t, 2>());
  } else if (dimension == 4) {
    fill(std::integral_constant<std::size_t, 4>());
  } else {
    fill(dimension);
  }
  if (log_weights.empty()) return;
  for (std::size_t j = 0; j < others.size(); ++j)
    levels[j] += log_weights[others[j]] - log_weights[sent];
}

double sum_of_entropies(Rivals& rivals, const Noise& noise, std::size_t first, std::size_t blocks) {
  return HWY_DYNAMIC_DISPATCH(entropies)(rivals, noise, first, blocks);
}

double sum_of_surprises(Rivals& rivals, const Noise& noise, std::size_t first, std::size_t blocks,
                        Span gradient) {
  return HWY_DYNAMIC_DISPATCH(surprises)(rivals, noise, first, blocks, gradient);
}

}  // namespace ballpack
#endif
