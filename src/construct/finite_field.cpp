#include "construct/finite_field.hpp"

namespace ballpack {

std::optional<PrimePower> as_prime_power(std::size_t number) {
  if (number < 2) return std::nullopt;
  std::size_t prime = 2;
  while (number % prime != 0) prime = prime * prime > number ? number : prime + 1;
  unsigned exponent = 0;
  for (; number % prime == 0; number /= prime) ++exponent;
  if (number != 1) return std::nullopt;
  return PrimePower{prime, exponent};
}

// Tries each polynomial for xᵐ until the powers of x run through all elements.
FiniteField::FiniteField(PrimePower size) : prime_(static_cast<unsigned>(size.prime)) {
  unsigned top = 1;
  for (unsigned i = 1; i < size.exponent; ++i) top *= prime_;
  for (unsigned rest = 1; powers_.size() + 1 != std::size_t{top} * prime_; ++rest) {
    if (rest % prime_ == 0) continue;
    powers_.clear();
    unsigned value = 1;
    do {
      powers_.push_back(value);
      value = add(value % top * prime_, rest, value / top);
    } while (value != 1);
  }
}

unsigned FiniteField::add(unsigned a, unsigned b, unsigned factor) const {
  if (prime_ == 2) return a ^ b * factor;
  unsigned sum = 0;
  for (unsigned place = 1; a != 0 || b != 0; a /= prime_, b /= prime_, place *= prime_)
    sum += (a % prime_ + b % prime_ * factor) % prime_ * place;
  return sum;
}

unsigned FiniteField::trace(std::size_t exponent, std::size_t subfield) const {
  unsigned sum = 0;
  for (std::size_t factor = 1; factor <= units(); factor *= subfield)
    sum = add(sum, power(exponent % units() * factor));
  return sum;
}

}  // namespace ballpack
