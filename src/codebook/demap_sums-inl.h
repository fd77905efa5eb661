// The arithmetic of the soft bits. Highway includes this once for each instruction set.
#include <hwy/highway.h>

#include <limits>
#include <numbers>

HWY_BEFORE_NAMESPACE();
namespace ballpack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// A lane is a received point.
using Batch = hn::CappedTag<double, 8>;
using Values = hn::Vec<Batch>;
constexpr double largest_double = std::numeric_limits<double>::max();

// For x from −700 to 0, to 3e-13: a power of two times Taylor's series. It takes a third of the
// time of Highway's, which serves all arguments to the last bit.
HWY_INLINE Values exp_of_negative(Values x) {
  const Batch tag;
  const hn::RebindToSigned<Batch> integers;
  const Values rounder = hn::Set(tag, 0x1.8p52);
  const Values whole = hn::MulAdd(x, hn::Set(tag, std::numbers::log2e), rounder);
  const Values rest = hn::MulAdd(hn::Sub(rounder, whole), hn::Set(tag, std::numbers::ln2), x);
  const Values squared = hn::Mul(rest, rest);
  const auto terms = [&](double factorial, double next) HWY_ATTR {
    return hn::MulAdd(rest, hn::Set(tag, 1 / next), hn::Set(tag, 1 / factorial));
  };
  Values sum = hn::MulAdd(squared, hn::Set(tag, 1.0 / 3628800), terms(40320, 362880));
  sum = hn::MulAdd(squared, sum, terms(720, 5040));
  sum = hn::MulAdd(squared, sum, terms(24, 120));
  sum = hn::MulAdd(squared, sum, terms(2, 6));
  sum = hn::MulAdd(squared, sum, terms(1, 1));
  return hn::BitCast(
      tag, hn::Add(hn::BitCast(integers, sum), hn::ShiftLeft<52>(hn::BitCast(integers, whole))));
}

// e^−cost, and about nothing from 700 on.
HWY_INLINE Values likelihood(Values cost) {
  return exp_of_negative(hn::Max(hn::Neg(cost), hn::Set(Batch(), -700.0)));
}

// ln(a / b) for normal numbers, to 1e-14, with one division: the exponents are taken out so that
// the rest lies near 1, where the series of 2 artanh((a − b) / (a + b)) is short.
HWY_INLINE Values log_of_ratio(Values a, Values b) {
  const Batch tag;
  const hn::RebindToUnsigned<Batch> words;
  const auto biased = hn::ShiftRight<52>(hn::Add(
      hn::Sub(hn::BitCast(words, a), hn::BitCast(words, b)), hn::Set(words, 0x8008000000000000)));
  const Values twos =
      hn::Sub(hn::BitCast(tag, hn::Or(biased, hn::BitCast(words, hn::Set(tag, 0x1p52)))),
              hn::Set(tag, 0x1p52 + 2048));
  b = hn::BitCast(tag, hn::Add(hn::BitCast(words, b),
                               hn::ShiftLeft<52>(hn::Sub(biased, hn::Set(words, 2048)))));
  const Values z = hn::Div(hn::Sub(a, b), hn::Add(a, b));
  const Values squared = hn::Mul(z, z);
  const Values fourth = hn::Mul(squared, squared);
  const auto terms = [&](double odd) HWY_ATTR {
    return hn::MulAdd(squared, hn::Set(tag, 2 / (odd + 2)), hn::Set(tag, 2 / odd));
  };
  Values sum = hn::MulAdd(fourth, hn::Set(tag, 2.0 / 17), terms(13));
  for (const double odd : {9, 5, 1}) sum = hn::MulAdd(fourth, sum, terms(odd));
  return hn::MulAdd(twos, hn::Set(tag, std::numbers::ln2), hn::Mul(z, sum));
}

// An array of vectors.
struct Row {
  double* data;

  HWY_INLINE Values operator[](std::size_t i) const { return hn::Load(Batch(), lanes(i)); }
  HWY_INLINE void set(std::size_t i, Values values) const { hn::Store(values, Batch(), lanes(i)); }
  HWY_INLINE double* lanes(std::size_t i) const { return data + i * hn::Lanes(Batch()); }
  HWY_INLINE Row from(std::size_t i) const { return {lanes(i)}; }
};

// The two ways to combine the signals: likelihoods are summed, and of costs the least is taken.
struct Sums {
  static HWY_INLINE Values none() { return hn::Zero(Batch()); }
  static HWY_INLINE Values both(Values a, Values b) { return hn::Mul(a, b); }
  static HWY_INLINE Values either(Values a, Values b) { return hn::Add(a, b); }
  static HWY_INLINE Values gather(Values sum, Values a, Values b) { return hn::MulAdd(a, b, sum); }
};

struct Minima {
  static HWY_INLINE Values none() { return hn::Set(Batch(), largest_double); }
  static HWY_INLINE Values both(Values a, Values b) { return hn::Add(a, b); }
  static HWY_INLINE Values either(Values a, Values b) { return hn::Min(a, b); }
  static HWY_INLINE Values gather(Values least, Values a, Values b) {
    return hn::Min(least, hn::Add(a, b));
  }
};

// Sets `table` to the prior of each word of these bits, which have two entries each in `priors`.
template <class Way>
HWY_INLINE void tabulate(Row priors, std::size_t bits, Row table) {
  table.set(0, priors[2 * bits - 2]);
  table.set(1, priors[2 * bits - 1]);
  for (std::size_t bit = bits - 1, size = 2; bit-- > 0; size *= 2) {
    for (std::size_t i = 0; i < size; ++i) {
      table.set(size + i, Way::both(table[i], priors[2 * bit + 1]));
      table.set(i, Way::both(table[i], priors[2 * bit]));
    }
  }
}

template <class Way, bool Priors, std::size_t Bits, class Source>
HWY_INLINE void combine_few(const Source& values, Row priors, Row sides) {
  const auto mix = [&](std::size_t zero, std::size_t one, std::size_t bit) HWY_ATTR {
    if constexpr (!Priors) return Way::either(values[zero], values[one]);
    return Way::gather(Way::both(values[zero], priors[2 * bit]), values[one], priors[2 * bit + 1]);
  };
  for (std::size_t value = 0; value < 2; ++value) {
    if constexpr (Bits == 1) {
      sides.set(value, values[value]);
    } else {
      sides.set(value, mix(2 * value, 2 * value + 1, 1));
      sides.set(2 + value, mix(value, 2 + value, 0));
    }
  }
}

// For each bit and each of its values, combines the signals that have it, weighted by the priors of
// the other bits. The signals form a matrix of high and low bits, whose rows and columns are
// combined in one pass. So no prior is ever taken out again, and an infinite one does no harm.
template <class Way, bool Priors, class Source>
void combine(Source values, std::size_t bits, Row priors, Row sides, Row room) {
  if (bits == 1) return combine_few<Way, Priors, 1>(values, priors, sides);
  if (bits == 2) return combine_few<Way, Priors, 2>(values, priors, sides);
  const std::size_t low = bits / 2;
  const std::size_t high = bits - low;
  const std::size_t width = std::size_t{1} << low;
  const std::size_t height = std::size_t{1} << high;
  const Row rows = room;
  const Row columns = rows.from(height);
  const Row row_priors = columns.from(width);
  const Row column_priors = row_priors.from(height);
  if constexpr (Priors) {
    tabulate<Way>(priors, high, row_priors);
    tabulate<Way>(priors.from(2 * high), low, column_priors);
  }
  const auto gather = [](Values so_far, Values value, Row table, std::size_t i) HWY_ATTR {
    if constexpr (!Priors) return Way::either(so_far, value);
    return Way::gather(so_far, value, table[i]);
  };
  for (std::size_t top = 0; top < height; top += 4) {
    Values sums[4] = {Way::none(), Way::none(), Way::none(), Way::none()};
    for (std::size_t column = 0; column < width; ++column) {
      Values down = top == 0 ? Way::none() : columns[column];
      HWY_UNROLL(4)
      for (std::size_t i = 0; i < 4; ++i) {
        const Values value = values[(top + i) * width + column];
        sums[i] = gather(sums[i], value, column_priors, column);
        down = gather(down, value, row_priors, top + i);
      }
      columns.set(column, down);
    }
    for (std::size_t i = 0; i < 4; ++i) rows.set(top + i, sums[i]);
  }
  combine<Way, Priors>(rows, high, priors, sides, row_priors);
  combine<Way, Priors>(columns, low, priors.from(2 * high), sides.from(2 * high), row_priors);
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
