#include "geometry/exact.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <numeric>

#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || __FINITE_MATH_ONLY__
#error "The exact check needs IEEE 754 arithmetic. Compile ballpack without fast math."
#endif

namespace ballpack {
namespace {

// Bounds the relative rounding error of a sum of squares over `dimension` terms.
double rounding_bound(std::size_t dimension) {
  return static_cast<double>(dimension + 8) * 0x1p-52;
}

// A fixed-point number wide enough for any sum of products of doubles (Kulisch's accumulator).
// Digits are in base 2^18, so products and thousands of additions fit in 64 bits before a carry.
class ExactSum {
 public:
  void add_product(double a, double b, int factor) {
    const Digits x = digits_of(a);
    const Digits y = digits_of(b);
    for (int i = 0; i < 4; ++i) {
      for (int j = 0; j < 4; ++j) {
        sum_[x.place + y.place + i + j] += factor * x.digits[i] * y.digits[j];
      }
    }
  }

  bool negative() const {
    std::int64_t carry = 0;
    for (const std::int64_t digit : sum_) carry = (digit + carry) >> digit_bits;
    return carry < 0;
  }

  // The sum over a positive divisor, rounded, but to zero only if it is zero.
  double over(double divisor) const {
    const int sign = negative() ? -1 : 1;
    std::int64_t carry = 0;
    double quotient = 0;
    int exponent = 2 * (lowest_exponent - 53);
    for (const std::int64_t term : sum_) {
      carry += sign * term;
      if (const auto digit = static_cast<double>(carry & ((1 << digit_bits) - 1)); digit != 0) {
        quotient += std::max(std::ldexp(digit / divisor, exponent),
                             std::numeric_limits<double>::denorm_min());
      }
      carry >>= digit_bits;
      exponent += digit_bits;
    }
    return sign * quotient;
  }

 private:
  static constexpr int digit_bits = 18;
  static constexpr int lowest_exponent = -1073;

  struct Digits {
    int place;
    std::array<std::int64_t, 4> digits;
  };

  static Digits digits_of(double value) {
    int exponent = 0;
    const double fraction = std::frexp(value, &exponent);
    exponent -= lowest_exponent;
    Digits result{exponent / digit_bits, {}};
    double whole = std::ldexp(fraction, 53 + exponent % digit_bits);
    for (std::int64_t& digit : result.digits) {
      const double higher = std::trunc(std::ldexp(whole, -digit_bits));
      digit = static_cast<std::int64_t>(whole - std::ldexp(higher, digit_bits));
      whole = higher;
    }
    return result;
  }

  std::array<std::int64_t, 244> sum_{};
};

// ‖a − b‖² − (radius_a + radius_b)².
ExactSum squared_gap(View a, double radius_a, View b, double radius_b) {
  ExactSum gap;
  for (std::size_t k = 0; k < a.size(); ++k) {
    gap.add_product(a[k], a[k], 1);
    gap.add_product(a[k], b[k], -2);
    gap.add_product(b[k], b[k], 1);
  }
  gap.add_product(radius_a, radius_a, -1);
  gap.add_product(radius_a, radius_b, -2);
  gap.add_product(radius_b, radius_b, -1);
  return gap;
}

}  // namespace

bool overlap(View a, double radius_a, View b, double radius_b) {
  const double apart = squared_distance(a, b);
  const double contact = square(radius_a + radius_b);
  if (std::abs(apart - contact) > rounding_bound(a.size()) * contact) return apart < contact;
  return squared_gap(a, radius_a, b, radius_b).negative();
}

bool closer_than(double gap, View a, double radius_a, View b, double radius_b) {
  const double apart = squared_distance(a, b);
  const double contact = square(radius_a + radius_b + gap);
  if (std::abs(apart - contact) > rounding_bound(a.size()) * contact) return apart < contact;
  ExactSum spare = squared_gap(a, radius_a, b, radius_b);
  spare.add_product(gap, gap, -1);
  spare.add_product(gap, radius_a, -2);
  spare.add_product(gap, radius_b, -2);
  return spare.negative();
}

double surface_gap(View a, double radius_a, View b, double radius_b) {
  return squared_gap(a, radius_a, b, radius_b).over(distance(a, b) + radius_a + radius_b);
}

// Knuth's two-sum splits a sum into its rounded value and the error. Passing each term through the
// earlier ones leaves parts that rise and share no bit, so the last that is not 0 gives the sign
// (Shewchuk, 1997).
bool is_negative_sum(std::array<double, 4> terms) {
  for (std::size_t next = 1; next < terms.size(); ++next) {
    for (std::size_t part = 0; part < next; ++part) {
      const double sum = terms[next] + terms[part];
      const double taken = sum - terms[next];
      terms[part] = (terms[next] - (sum - taken)) + (terms[part] - taken);
      terms[next] = sum;
    }
  }
  double leading = 0;
  for (const double part : terms) leading = part != 0 ? part : leading;
  return leading < 0;
}

double outer_reach(View center, double radius) {
  // On an axis the sum may be exact, as for two balls that just fit.
  if (std::count(center.begin(), center.end(), 0.0) + 1 >= std::ssize(center)) {
    const double offset = std::abs(std::accumulate(center.begin(), center.end(), 0.0));
    const double sum = offset + radius;
    if (sum - offset == radius && sum - radius == offset) return sum;
  }
  const double reach = norm(center) * (1 + rounding_bound(center.size())) + radius;
  return std::nextafter(reach, std::numeric_limits<double>::infinity());
}

}  // namespace ballpack
