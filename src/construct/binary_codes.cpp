#include "construct/binary_codes.hpp"

#include <algorithm>
#include <bit>
#include <memory>

#include "construct/finite_field.hpp"

namespace ballpack {
namespace {

using Word = BinaryCode::Word;

constexpr std::size_t most_generators = 30;

void add_word(Word& to, const Word& from) {
  for (std::size_t k = 0; k < to.size(); ++k) to[k] ^= from[k];
}

BinaryCode spanned_by(std::vector<Word> generators, std::size_t distance) {
  generators.resize(std::min(generators.size(), most_generators));
  const std::size_t length = generators[0].size();
  const std::size_t size = std::size_t{1} << generators.size();
  return {length, size, distance, [length, rows = std::move(generators)](std::size_t index) {
            Word word(length, 0);
            for (; index != 0; index &= index - 1) add_word(word, rows[std::countr_zero(index)]);
            return word;
          }};
}

// The word with a 1 wherever bit(place) is true.
template <class Bit>
Word word_from(std::size_t length, Bit bit) {
  Word word(length);
  for (std::size_t place = 0; place < length; ++place) word[place] = bit(place) ? 1 : 0;
  return word;
}

// The words are the traces of Σ aⱼ xʲ, for j = 1 and the j with two bits whose cyclic distance is
// at least `gap`. These are extended BCH codes, and by Kasami their distance is 2ᵐ⁻¹ − 2ᵐ⁻¹⁻ᵍᵃᵖ.
BinaryCode bch_code(unsigned m, unsigned gap) {
  const FiniteField field({2, m});
  const std::size_t length = std::size_t{1} << m;
  std::vector<Word> generators{Word(length, 1)};
  const auto add_traces = [&](std::size_t j, bool in_subfield) {
    for (unsigned i = 0; i < (in_subfield ? m / 2 : m); ++i) {
      generators.push_back(word_from(length, [&](std::size_t x) {
        if (x == field.units()) return false;  // the element 0
        if (!in_subfield) return field.trace(i + j * x) != 0;
        unsigned sum = 0;
        for (unsigned k = 0; k < m / 2; ++k) sum ^= field.power(j * (i + x) << k);
        return sum != 0;
      }));
    }
  };
  add_traces(1, false);
  for (unsigned i = m / 2; i >= gap; --i) add_traces((std::size_t{1} << i) + 1, 2 * i == m);
  return spanned_by(std::move(generators), length / 2 - (length >> (gap + 1)));
}

bool is_prime(std::size_t number) {
  const std::optional<PrimePower> power = as_prime_power(number);
  return power && power->exponent == 1;
}

// The rows of Paley's Hadamard matrix and their complements, for a prime p ≡ 3 (mod 4).
BinaryCode paley_code(std::size_t p) {
  Word is_square(p, 0);
  for (std::size_t x = 1; x < p; ++x) is_square[x * x % p] = 1;
  return {p + 1, 2 * (p + 1), (p + 1) / 2, [p, is_square](std::size_t index) {
            const std::size_t row = index / 2;
            return word_from(p + 1, [&](std::size_t k) {
              return (row < p && k < p && is_square[(k + row) % p] == 0) != (index % 2 == 1);
            });
          }};
}

// A code brought to another length: the words that begin with `shortened` zeros lose those, and any
// further surplus places are punctured.
struct Cut {
  const BinaryCode* code = nullptr;
  std::size_t shortened = 0;
  std::size_t length = 0;
  bool with_axes = false;
  double cosine = 1;
};

// Words are picked out by trial, which limits the shortening.
constexpr std::size_t most_bits_tried = std::size_t{1} << 29;

Cut best_cut(const BinaryCode& code, std::size_t dimension, std::size_t count) {
  Cut best;
  const std::size_t length = std::min(dimension, code.length);
  for (const bool with_axes : {false, true}) {
    const std::size_t words = count - (with_axes ? std::min(count, 2 * length) : 0);
    for (std::size_t shortened = 0; shortened <= std::min(code.length - length, most_generators);
         ++shortened) {
      if (words > code.size >> shortened) break;
      if (shortened > 0 && words * code.length > most_bits_tried >> shortened) break;
      const auto distance = static_cast<double>(code.distance) -
                            static_cast<double>(code.length - length - shortened);
      const double cosine = std::max(1 - 2 * distance / static_cast<double>(length),
                                     with_axes ? 1 / std::sqrt(static_cast<double>(length)) : -1);
      if (cosine < best.cosine) best = {&code, shortened, length, with_axes, cosine};
    }
  }
  return best;
}

void append_word(Code& code, const Word& word, std::size_t first, std::size_t length) {
  Point signs(length);
  for (std::size_t k = 0; k < length; ++k) signs[k] = 1 - 2.0 * word[first + k];
  code.append(signs);
}

}  // namespace

Code BinaryCode::on_sphere() const {
  Code code{length, {}};
  for (std::size_t index = 0; index < size; ++index) append_word(code, word(index), 0, length);
  if (admits_axes()) code.append_axes(length);
  return code;
}

// The cyclic code with the generator polynomial 0xc75, and a parity bit.
BinaryCode golay_code() {
  std::vector<Word> generators;
  generators.reserve(12);
  for (unsigned shift = 0; shift < 12; ++shift) {
    generators.push_back(word_from(
        24, [&](std::size_t k) { return ((0xc75U << shift | 1U << 23) >> k & 1U) != 0; }));
  }
  return spanned_by(std::move(generators), 8);
}

BinaryCode reed_muller_code(unsigned m) {
  const std::size_t length = std::size_t{1} << m;
  std::vector<Word> generators{Word(length, 1)};
  for (unsigned bit = 0; bit < m; ++bit) {
    generators.push_back(word_from(length, [&](std::size_t x) { return (x >> bit & 1U) != 0; }));
  }
  return spanned_by(std::move(generators), length / 2);
}

// For even m: cosets of the Reed–Muller code by the forms Q(ax) + y · trace(ax), where
// Q(x) = Σ trace(x^(1 + 2ⁱ)). For m = 4 this is the Nordstrom–Robinson code.
BinaryCode kerdock_code(unsigned m) {
  const FiniteField field({2, m - 1});
  const std::size_t length = std::size_t{1} << m;
  // The values at each power of the primitive element, for y = 0 and 1.
  std::vector<std::uint8_t> form(2 * field.units(), 0);
  for (std::size_t e = 0; e < field.units(); ++e) {
    for (unsigned i = 1; i < m / 2; ++i) form[2 * e] ^= field.trace(e + (e << i)) & 1U;
    form[2 * e + 1] = form[2 * e] != field.trace(e) ? 1 : 0;
  }
  return {length, length * length, length / 2 - (std::size_t{1} << (m / 2 - 1)),
          [field, form, length, linear = reed_muller_code(m)](std::size_t index) {
            Word word = linear.word(index % linear.size);
            const std::size_t a = index / linear.size;
            for (std::size_t e = 0; e < field.units() && a != 0; ++e) {
              const std::size_t product = (e + a) % field.units();
              word[field.power(e)] ^= form[2 * product];
              word[field.power(e) + length / 2] ^= form[2 * product + 1];
            }
            return word;
          }};
}

std::vector<BinaryCode> binary_codes(std::size_t shortest, std::size_t longest) {
  std::vector<BinaryCode> codes;
  const auto wanted = [&](std::size_t length) { return length >= shortest && length <= longest; };
  if (wanted(24)) codes.push_back(golay_code());
  for (std::size_t p = 3; p < longest; p += 4) {
    if (wanted(p + 1) && is_prime(p)) codes.push_back(paley_code(p));
  }
  for (unsigned m = 4; std::size_t{1} << m <= longest; ++m) {
    if (!wanted(std::size_t{1} << m)) continue;
    codes.push_back(reed_muller_code(m));
    if (m % 2 == 0) codes.push_back(kerdock_code(m));
    for (unsigned gap = m / 2; gap >= 1 && gap + 2 >= m / 2; --gap)
      codes.push_back(bch_code(m, gap));
  }
  return codes;
}

std::optional<Code> best_binary_code(std::size_t dimension, std::size_t count, double to_beat,
                                     Budget& budget) {
  const std::vector<BinaryCode> codes = binary_codes(dimension - dimension / 2, dimension + 24);
  Cut best;
  for (const BinaryCode& code : codes) {
    const Cut cut = best_cut(code, dimension, count);
    if (cut.cosine < best.cosine) best = cut;
  }
  if (best.code == nullptr || best.cosine >= to_beat) return std::nullopt;
  Code result{dimension, {}};
  result.points.reserve(count * dimension);
  if (best.with_axes) result.append_axes(best.length);
  for (std::size_t index = 0; index < best.code->size && result.size() < count; ++index) {
    if (index % 64 == 0) budget.poll();
    const Word word = best.code->word(index);
    if (std::find(word.data(), word.data() + best.shortened, 1) == word.data() + best.shortened) {
      append_word(result, word, best.shortened, best.length);
    }
  }
  if (result.size() < count) return std::nullopt;
  return result;
}

}  // namespace ballpack
