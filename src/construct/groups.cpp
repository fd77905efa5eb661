#include "construct/groups.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace ballpack {
namespace {

using Generators = std::vector<Permutation>;

template <class Map>
Permutation permutation_of(std::size_t degree, Map image) {
  Permutation permutation(degree, 0);
  for (std::size_t i = 0; i < degree; ++i) permutation[i] = static_cast<char8_t>(image(i));
  return permutation;
}

Permutation identity(std::size_t degree) {
  return permutation_of(degree, [](std::size_t i) { return i; });
}

// Elements of small order generate small groups far more often.
Permutation random_power(const Permutation& permutation, Random& random) {
  const Permutation one = identity(permutation.size());
  Generators powers{permutation};
  while (powers.back() != one) powers.push_back(compose(permutation, powers.back()));
  for (int attempt = 0; attempt < 8; ++attempt) {
    const std::size_t order = 2 + random.below(attempt % 2 == 0 ? 3 : 10);
    if (powers.size() % order == 0) return powers[powers.size() / order - 1];
  }
  return permutation;
}

// x → x + 1 and x → a x: cyclic, dihedral and Frobenius groups, among others.
Generators on_a_line(std::size_t most, Random& random) {
  const auto modulus = static_cast<std::size_t>(
      random.log_uniform(2, static_cast<double>(std::min<std::size_t>(most, 64) + 1)));
  Generators generators{permutation_of(modulus, [&](std::size_t x) { return (x + 1) % modulus; })};
  for (std::size_t left = random.below(3); left > 0; --left) {
    std::size_t unit = 0;
    while (std::gcd(unit, modulus) != 1) unit = random.below(modulus);
    generators.push_back(
        permutation_of(modulus, [&](std::size_t x) { return unit * x % modulus; }));
  }
  return generators;
}

// Invertible matrices on vectors modulo a number, perhaps with a translation.
Generators on_vectors(Random& random) {
  constexpr std::pair<std::size_t, std::size_t> spaces[] = {{2, 2}, {2, 3}, {2, 4}, {2, 4},
                                                            {2, 5}, {3, 2}, {3, 2}, {3, 3},
                                                            {4, 2}, {5, 2}, {5, 2}, {7, 2}};
  const auto& space = spaces[random.below(std::size(spaces))];
  const std::size_t modulus = space.first;
  const std::size_t rank = space.second;
  std::size_t degree = 1;
  for (std::size_t k = 0; k < rank; ++k) degree *= modulus;
  const auto sum = [&](std::size_t a, std::size_t b) {
    std::size_t total = 0;
    for (std::size_t place = 1; place < degree; place *= modulus)
      total += (a / place + b / place) % modulus * place;
    return total;
  };
  Generators generators;
  for (const std::size_t wanted = 1 + random.below(2); generators.size() < wanted;) {
    Permutation map(1, 0);
    for (std::size_t k = 0; k < rank; ++k) {
      const std::size_t column = 1 + random.below(degree - 1);
      for (std::size_t i = 0, span = map.size(); i < span * (modulus - 1); ++i)
        map.push_back(static_cast<char8_t>(sum(map[i], column)));
    }
    if (std::count(map.begin(), map.end(), 0) == 1) generators.push_back(random_power(map, random));
  }
  if (generators.size() == 1 || random.below(3) == 0) {
    const std::size_t shift = 1 + random.below(degree - 1);
    generators.push_back(permutation_of(degree, [&](std::size_t x) { return sum(x, shift); }));
  }
  return generators;
}

// Points 2i and 2i + 1 are the two ends of axis i.
Generators on_axes(Random& random) {
  const std::size_t axes = 3 + random.below(8);
  const bool with_signs = random.below(2) == 0;
  Generators generators(2 + random.below(4) / 3);
  for (Permutation& generator : generators) {
    Permutation map = identity(2 * axes);
    for (std::size_t axis = 0; axis < axes; ++axis) {
      const std::size_t other = random.below(axis + 1);
      std::swap(map[2 * axis], map[2 * other]);
      std::swap(map[2 * axis + 1], map[2 * other + 1]);
      if (with_signs && random.below(2) == 0) std::swap(map[2 * other], map[2 * other + 1]);
    }
    generator = random_power(map, random);
  }
  return generators;
}

// Shifts and sign changes of 2ᵏ axes by their binary numbers: the real Pauli group, whose small
// orbits are the frames of E₈ and of the Barnes–Wall lattice. Some generators may be left out, and
// a linear map of the numbers may join them.
Generators pauli(std::size_t qubits, Random& random) {
  const std::size_t degree = std::size_t{2} << qubits;
  Generators generators;
  for (std::size_t bit = 2; bit < degree; bit *= 2) {
    generators.push_back(permutation_of(degree, [&](std::size_t x) { return x ^ bit; }));
    generators.push_back(
        permutation_of(degree, [&](std::size_t x) { return (x & bit) != 0 ? x ^ 1 : x; }));
  }
  while (generators.size() > 2 && random.below(3) == 0) {
    generators.erase(generators.begin() +
                     static_cast<std::ptrdiff_t>(random.below(generators.size())));
  }
  if (random.below(4) != 0) return generators;
  Permutation map = identity(degree);
  for (std::size_t step = 0; step < 4 * qubits; ++step) {
    const std::size_t from = std::size_t{2} << random.below(qubits);
    const std::size_t to = std::size_t{1} << random.below(qubits + 1);
    if (from != to)
      map = permutation_of(
          degree, [&](std::size_t x) { return (map[x] & from) != 0 ? map[x] ^ to : map[x]; });
  }
  generators.push_back(random_power(map, random));
  return generators;
}

// The alternating or the symmetric group of 4 to 6 things. The rotations of the regular solids are
// among these, and chance alone seldom yields the icosahedron's.
Generators all_or_even(Random& random) {
  const std::size_t degree = 4 + random.below(3);
  Generators generators;
  for (std::size_t last = 2; last < degree; ++last) {
    generators.push_back(permutation_of(degree, [&](std::size_t x) {
      return x == 0 ? 1 : x == 1 ? last : x == last ? 0 : x;
    }));
  }
  if (random.below(3) == 0)
    generators.push_back(permutation_of(degree, [](std::size_t x) { return x < 2 ? 1 - x : x; }));
  return generators;
}

Generators of_any_family(std::size_t most, Random& random) {
  if (random.below(12) == 0) return all_or_even(random);
  const std::size_t family = random.below(5);
  return family == 0 ? on_a_line(most, random) : family <= 2 ? on_vectors(random) : on_axes(random);
}

// The generators of `b` act on further points, alone or together with those of `a`.
Generators side_by_side(Generators a, const Generators& b, bool together) {
  const std::size_t offset = a[0].size();
  const std::size_t first = together ? a.size() - 1 : a.size();
  a.resize(first + b.size(), identity(offset));
  for (std::size_t i = 0; i < a.size(); ++i) {
    a[i] += permutation_of(
        b[0].size(), [&](std::size_t x) { return offset + (i < first ? x : b[i - first][x]); });
  }
  return a;
}

}  // namespace

Permutation compose(const Permutation& a, const Permutation& b) {
  return permutation_of(b.size(), [&](std::size_t i) { return a[b[i]]; });
}

std::optional<Group> generate_group(std::vector<Permutation> generators, std::size_t most) {
  Group group{std::move(generators), {}, {{0, 0}}, {}};
  group.elements.push_back(identity(group.generators[0].size()));
  group.numbers.emplace(group.elements[0], 0);
  for (std::size_t earlier = 0; earlier < group.order(); ++earlier) {
    for (std::size_t generator = 0; generator < group.generators.size(); ++generator) {
      Permutation product = compose(group.generators[generator], group.elements[earlier]);
      if (!group.numbers.try_emplace(product, group.order()).second) continue;
      if (group.order() == most) return std::nullopt;
      group.elements.push_back(std::move(product));
      group.steps.push_back({generator, earlier});
    }
  }
  return group;
}

std::optional<Group> random_pauli_group(std::size_t dimension, std::size_t most, Random& random) {
  const auto qubits =
      static_cast<std::size_t>(std::bit_width(std::min<std::size_t>(dimension, 32))) - 1;
  return generate_group(pauli(qubits > 2 && random.below(4) == 0 ? qubits - 1 : qubits, random),
                        most);
}

Group random_group(std::size_t least, std::size_t most, Random& random) {
  for (std::size_t attempt = 0;; ++attempt) {
    Generators generators = of_any_family(most, random);
    if (const std::size_t partner = random.below(6); partner < 3) {
      const Generators second =
          partner == 0 ? of_any_family(most, random) : on_a_line(partner == 1 ? 2 : 6, random);
      generators = side_by_side(std::move(generators), second, random.below(3) == 0);
    }
    std::optional<Group> group = generate_group(std::move(generators), most);
    if (group && group->order() >= least >> attempt / 32) return std::move(*group);
  }
}

}  // namespace ballpack
