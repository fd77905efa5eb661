#pragma once

#include <optional>
#include <vector>

namespace ballpack {

struct PrimePower {
  std::size_t prime;
  unsigned exponent;
};

std::optional<PrimePower> as_prime_power(std::size_t number);

// The field of pᵐ elements, by the powers of a primitive element. An element is a number whose
// digits in base p are the coefficients of a polynomial.
class FiniteField {
 public:
  explicit FiniteField(PrimePower size);

  std::size_t units() const { return powers_.size(); }
  unsigned power(std::size_t exponent) const { return powers_[exponent % units()]; }

  // a + factor · b, for a factor from the prime field.
  unsigned add(unsigned a, unsigned b, unsigned factor = 1) const;
  unsigned subtract(unsigned a, unsigned b) const { return add(a, b, prime_ - 1); }

  // Of the element with this exponent: to the prime field, or to the subfield of this size.
  unsigned trace(std::size_t exponent) const { return trace(exponent, prime_); }
  unsigned trace(std::size_t exponent, std::size_t subfield) const;

 private:
  unsigned prime_;
  std::vector<unsigned> powers_;
};

}  // namespace ballpack
