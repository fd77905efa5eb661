#include "codebook/demap_kernel.hpp"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codebook/demap_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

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

HWY_INLINE Values likelihood(Values squared, Values least, Values sharpness) {
  return exp_of_negative(
      hn::Max(hn::Mul(hn::Sub(least, squared), sharpness), hn::Set(Batch(), -700.0)));
}

struct Demapper {
  const Signals& signals;
  double sharpness;  // 1 / 2σ²
  Span squares;      // of the distances to the signals
  Span sums;

  HWY_INLINE Values square_to(std::size_t signal) const {
    return hn::LoadU(Batch(), &squares[signal * hn::Lanes(Batch())]);
  }

  // `columns` holds one vector per coordinate.
  template <class Dimension>
  HWY_INLINE void weigh(const double* columns, Dimension dimension) {
    const Batch tag;
    const std::size_t lanes = hn::Lanes(tag);
    const std::size_t count = signals.size();
    const double* const points = signals.points.data();
    double* const distances = squares.data();
    double* const likelihoods = sums.data();
    Values least = hn::Set(tag, largest_double);
    for (std::size_t j = 0; j < count; ++j) {
      Values sum = hn::Zero(tag);
      for (std::size_t k = 0; k < dimension; ++k) {
        const Values offset =
            hn::Sub(hn::LoadU(tag, columns + k * lanes), hn::Set(tag, points[j * dimension + k]));
        sum = hn::MulAdd(offset, offset, sum);
      }
      hn::StoreU(sum, tag, distances + j * lanes);
      least = hn::Min(least, sum);
    }
    const Values factor = hn::Set(tag, sharpness);
    for (std::size_t j = 0; j < count; ++j)
      hn::StoreU(likelihood(hn::LoadU(tag, distances + j * lanes), least, factor), tag,
                 likelihoods + j * lanes);
  }

  // Where one side's sum underflows, each side is taken relative to its own nearest signal.
  HWY_INLINE Values extreme_ratio(std::size_t bit) const {
    const Batch tag;
    const std::size_t count = signals.size();
    const auto next_zero = [bit](std::size_t j) { return ((j | bit) + 1) & ~bit; };
    Values least0 = hn::Set(tag, largest_double), least1 = least0;
    for (std::size_t j = 0; j < count; j = next_zero(j)) {
      least0 = hn::Min(least0, square_to(j));
      least1 = hn::Min(least1, square_to(j | bit));
    }
    const Values reach = hn::Set(tag, 45 / sharpness);  // beyond it, a term is lost in rounding
    const auto add = [&](std::size_t j, Values least, Values& sum) HWY_ATTR {
      const auto matters = hn::Le(hn::Sub(square_to(j), least), reach);
      if (!hn::AllFalse(tag, matters))
        sum = hn::Add(sum, hn::IfThenElseZero(
                               matters, likelihood(square_to(j), least, hn::Set(tag, sharpness))));
    };
    Values sum0 = hn::Zero(tag), sum1 = sum0;
    for (std::size_t j = 0; j < count; j = next_zero(j)) {
      add(j, least0, sum0);
      add(j | bit, least1, sum1);
    }
    const Values ratio = hn::MulAdd(hn::Sub(least1, least0), hn::Set(tag, sharpness),
                                    hn::Log(tag, hn::Div(sum0, sum1)));
    return hn::Max(hn::Min(ratio, hn::Set(tag, largest_double)), hn::Set(tag, -largest_double));
  }

  // For the highest bit that is left. Folding the sums in half then takes that bit out.
  HWY_INLINE Values next_ratio(std::size_t bit) {
    const Batch tag;
    const std::size_t lanes = hn::Lanes(tag);
    Values sum0 = hn::Zero(tag), sum1 = sum0;
    for (std::size_t j = 0; j < bit; ++j) {
      const Values low = hn::LoadU(tag, &sums[j * lanes]);
      const Values high = hn::LoadU(tag, &sums[(j + bit) * lanes]);
      sum0 = hn::Add(sum0, low);
      sum1 = hn::Add(sum1, high);
      hn::StoreU(hn::Add(low, high), tag, &sums[j * lanes]);
    }
    const Values ratio = hn::Sub(hn::Log(tag, sum0), hn::Log(tag, sum1));
    const auto extreme = hn::Lt(hn::Min(sum0, sum1), hn::Set(tag, 1e-275));
    return hn::AllFalse(tag, extreme) ? ratio : hn::IfThenElse(extreme, extreme_ratio(bit), ratio);
  }
};

void demap_all(const Signals& signals, int bits, View received, double noise_variance,
               std::vector<double>& room, double* llrs) {
  const Batch tag;
  const std::size_t lanes = hn::Lanes(tag);
  const Signals points{signals.dimension, received};
  const auto width = static_cast<std::size_t>(bits);
  const std::size_t each = signals.size() * lanes;
  room.resize(2 * each + signals.dimension * lanes);
  Demapper demapper{signals, std::min(0.5 / noise_variance, largest_double), Span(room).first(each),
                    Span(room).subspan(each, each)};
  const Span columns = Span(room).subspan(2 * each);
  HWY_ALIGN double ratios[8];
  for (std::size_t first = 0; first < points.size(); first += lanes) {
    const std::size_t used = std::min(lanes, points.size() - first);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const View point = points.point(first + std::min(lane, used - 1));
      for (std::size_t k = 0; k < point.size(); ++k) columns[k * lanes + lane] = point[k];
    }
    if (signals.dimension == 2) {
      demapper.weigh(columns.data(), std::integral_constant<std::size_t, 2>());
    } else {
      demapper.weigh(columns.data(), signals.dimension);
    }
    for (std::size_t place = 0; place < width; ++place) {
      hn::Store(demapper.next_ratio(signals.size() >> (place + 1)), tag, ratios);
      for (std::size_t lane = 0; lane < used; ++lane)
        llrs[(first + lane) * width + place] = ratios[lane];
    }
  }
}

}  // namespace ballpack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ballpack {

HWY_EXPORT(demap_all);

void demap(const Signals& signals, int bits, View received, double noise_variance,
           std::vector<double>& room, double* llrs) {
  HWY_DYNAMIC_DISPATCH(demap_all)(signals, bits, received, noise_variance, room, llrs);
}

}  // namespace ballpack
#endif
