#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/random.hpp"

namespace ballpack {

// Byte i is the image of i.
using Permutation = std::u8string;

// First `b`, then `a`.
Permutation compose(const Permutation& a, const Permutation& b);

// A finite group of permutations, with its elements listed breadth first from the identity.
struct Group {
  // An element is a generator times an earlier element.
  struct Step {
    std::size_t generator;
    std::size_t earlier;
  };

  std::size_t order() const { return elements.size(); }

  std::vector<Permutation> generators;
  std::vector<Permutation> elements;
  std::vector<Step> steps;
  std::unordered_map<Permutation, std::size_t> numbers;
};

// Empty if the order would pass `most`.
std::optional<Group> generate_group(std::vector<Permutation> generators, std::size_t most);

// The real Pauli group on about as many axes as the dimension has room for, or a close relative.
// Empty if its order would pass `most`. The dimension is at least 2.
std::optional<Group> random_pauli_group(std::size_t dimension, std::size_t most, Random& random);

// A group with an order in this range, or near it if none turns up: a group of affine maps modulo a
// number, a group of signed permutations, or a subdirect product of two of those.
Group random_group(std::size_t least, std::size_t most, Random& random);

}  // namespace ballpack
