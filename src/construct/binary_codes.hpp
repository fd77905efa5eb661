#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "construct/code.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// A binary code whose words are computed on demand. The constructions are those of MacWilliams and
// Sloane, "The Theory of Error-Correcting Codes".
struct BinaryCode {
  using Word = std::vector<std::uint8_t>;

  std::size_t length;
  std::size_t size;
  std::size_t distance;
  std::function<Word(std::size_t index)> word;

  double cosine() const {
    return 1 - 2 * static_cast<double>(distance) / static_cast<double>(length);
  }

  // Whether the axes are no nearer to its words, as ±1 vectors, than those are to each other.
  bool admits_axes() const { return cosine() * std::sqrt(static_cast<double>(length)) >= 1; }

  // All its words as ±1 vectors, with the axes if it admits them.
  Code on_sphere() const;
};

BinaryCode golay_code();

// The first-order Reed–Muller code of length 2ᵐ.
BinaryCode reed_muller_code(unsigned m);

// Of length 2ᵐ, for an even m. The first word of each two is the other one's complement.
BinaryCode kerdock_code(unsigned m);

// Hadamard, Golay, extended BCH and Kerdock codes with lengths in this range. Of a code with more
// than 2³⁰ words, a subcode stands in.
std::vector<BinaryCode> binary_codes(std::size_t shortest, std::size_t longest);

// The best that shortening and puncturing make of those codes, if any is large enough and has a
// cosine below `to_beat`.
std::optional<Code> best_binary_code(std::size_t dimension, std::size_t count, double to_beat,
                                     Budget& budget);

}  // namespace ballpack
