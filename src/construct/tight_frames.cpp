#include <algorithm>
#include <bit>

#include "construct/binary_codes.hpp"
#include "construct/finite_field.hpp"
#include "construct/frame_recipes.hpp"

namespace ballpack {
namespace {

using Blocks = std::vector<std::vector<std::size_t>>;

Frame simplex_frame(std::size_t dimension, Budget& budget) {
  const auto d = static_cast<double>(dimension);
  const double shift = (1 - 1 / std::sqrt(d + 1)) / d;
  Frame frame{dimension};
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    budget.poll();
    frame.append([&](std::size_t k) { return (k == axis ? 1 : 0) - shift; });
  }
  frame.append([](std::size_t) { return 1.0; });
  return frame;
}

// From Paley's conference matrix, which is symmetric or skew as q is 1 or 3 modulo 4.
Frame conference_frame(std::size_t q, Budget& budget) {
  const FiniteField field(*as_prime_power(q));
  std::vector<double> character(q);
  for (std::size_t e = 0; e < field.units(); ++e) character[field.power(e)] = e % 2 == 0 ? 1 : -1;
  const Complex unit =
      (q % 4 == 1 ? Complex(1) : Complex(0, 1)) / std::sqrt(static_cast<double>(q));
  return frame_with_gram(
      q + 1, (q + 1) / 2,
      [&](std::size_t i, std::size_t j) {
        if (i == j) return Complex(1);
        if (i == q || j == q) return i == q ? unit : std::conj(unit);
        return unit * character[field.subtract(static_cast<unsigned>(i), static_cast<unsigned>(j))];
      },
      budget);
}

// For q ≡ 3 modulo 4, the squares are a difference set.
Frame paley_frame(std::size_t q, Budget& budget) {
  const PrimePower size = *as_prime_power(q);
  const FiniteField field(size);
  Frame frame{(q - 1) / 2};
  frame.append([](std::size_t) { return 1.0; });
  for (std::size_t e = 0; e < field.units(); ++e) {
    budget.poll();
    frame.append([&](std::size_t k) { return root_of_unity(field.trace(e + 2 * k), size.prime); });
  }
  return frame;
}

// Each point of a Steiner system gets a simplex on the blocks through it (Fickus, Mixon and
// Tremain, 2012), from Sylvester's matrix where there is one and from Fourier's otherwise.
Frame steiner_frame(const Blocks& blocks, std::size_t points, std::size_t wanted, Budget& budget) {
  const std::size_t order = (points - 1) / (blocks[0].size() - 1) + 1;
  Frame frame{blocks.size()};
  for (std::size_t line = 0; line < std::min(points * order, wanted); ++line) {
    budget.poll();
    const std::size_t column = line % order;
    std::size_t row = 0;
    frame.append([&](std::size_t k) {
      if (std::count(blocks[k].begin(), blocks[k].end(), line / order) == 0) return Complex(0);
      ++row;
      return std::has_single_bit(order)
                 ? root_of_unity(static_cast<std::size_t>(std::popcount(row & column)), 2)
                 : root_of_unity(row * column, order);
    });
  }
  return frame;
}

Blocks all_pairs(std::size_t points) {
  Blocks blocks;
  for (std::size_t a = 0; a < points; ++a) {
    for (std::size_t b = 0; b < a; ++b) blocks.push_back({a, b});
  }
  return blocks;
}

// The lines of the binary projective space with this many points.
Blocks binary_triples(std::size_t points) {
  Blocks blocks;
  for (std::size_t a = 1; a <= points; ++a) {
    for (std::size_t b = 1; b < a; ++b) {
      if ((a ^ b) < b) blocks.push_back({a - 1, b - 1, (a ^ b) - 1});
    }
  }
  return blocks;
}

Blocks projective_plane(std::size_t q) {
  const DifferenceSet set = singer_set(q, 3);
  Blocks blocks(set.modulus, set.members);
  for (std::size_t shift = 0; shift < set.modulus; ++shift) {
    for (std::size_t& point : blocks[shift]) point = (point + shift) % set.modulus;
  }
  return blocks;
}

// The projective plane less one line and its points.
Blocks affine_plane(std::size_t q) {
  Blocks blocks = projective_plane(q);
  const std::vector<std::size_t> horizon = blocks.back();
  blocks.pop_back();
  for (std::vector<std::size_t>& block : blocks) {
    std::erase_if(block, [&](std::size_t point) {
      return std::count(horizon.begin(), horizon.end(), point) != 0;
    });
    for (std::size_t& point : block)
      point -= static_cast<std::size_t>(std::count_if(
          horizon.begin(), horizon.end(), [&](std::size_t gone) { return gone < point; }));
  }
  return blocks;
}

// The 276 lines of Witt's design, from the octads through one place. Those of the octads that also
// miss a second place lie in a hyperplane.
Frame witt_frame(bool in_hyperplane, Budget& budget) {
  const BinaryCode golay = golay_code();
  Frame frame{golay.length};
  for (std::size_t index = 0; index < golay.size; ++index) {
    const BinaryCode::Word word = golay.word(index);
    if (std::count(word.begin(), word.end(), 1) != 8 || word[0] == 0 ||
        (in_hyperplane && word[1] == 1))
      continue;
    frame.append([&](std::size_t k) { return k > 0 && word[k] == 1 ? 3.0 : -1.0; });
  }
  for (std::size_t place = 1; place < golay.length && !in_hyperplane; ++place)
    frame.append([&](std::size_t k) { return k == 0 ? 3.0 : k == place ? 7.0 : -1.0; });
  return within_span(frame, in_hyperplane ? 22 : 23, budget);
}

// The Seidel matrix of the graph of a Latin square of order 6 has the two eigenvalues 5 and −7.
Frame latin_square_frame(Budget& budget) {
  return frame_with_gram(
      36, 15,
      [](std::size_t i, std::size_t j) {
        const bool alike = i / 6 == j / 6 || i % 6 == j % 6 || (i / 6 + i) % 6 == (j / 6 + j) % 6;
        return i == j ? 1 : alike ? 0.2 : -0.2;
      },
      budget);
}

// From N lines whose signature matrix S has S² = c S + (N − 1) I with |c| ≤ 1, to 2N lines in N
// dimensions (Fallon and Iverson, 2023).
Frame doubled(const Frame& frame, double coherence, double c, Budget& budget) {
  const std::size_t n = frame.size();
  const Complex beta(-c, std::sqrt(std::max(1 - c * c, 0.0)));
  return frame_with_gram(
      2 * n, n,
      [&](std::size_t i, std::size_t j) {
        if (i == j) return Complex(1);
        Complex sign = i % n == j % n
                           ? (i < j ? beta : std::conj(beta))
                           : inner_product(frame.line(i % n), frame.line(j % n)) / coherence;
        if (i >= n && j >= n) sign = -sign;
        return sign / std::sqrt(static_cast<double>(2 * n - 1));
      },
      budget);
}

class TightFrames {
 public:
  explicit TightFrames(std::size_t most_dimensions) : most_(most_dimensions) {}

  // With its complement and its double.
  void add(std::size_t dimension, std::size_t count, bool is_real,
           const decltype(FrameRecipe::make)& make) {
    const auto welch = [&](std::size_t d) {
      return std::sqrt(static_cast<double>(count - d) / static_cast<double>(d * (count - 1)));
    };
    if (dimension <= most_) recipes.push_back({dimension, count, welch(dimension), is_real, make});
    const std::size_t rest = count - dimension;
    const double c =
        (static_cast<double>(rest) - static_cast<double>(dimension)) *
        std::sqrt(static_cast<double>(count - 1) / static_cast<double>(dimension * rest));
    if (count <= most_ && std::abs(c) <= 1) {
      add(count, 2 * count, false, [=, coherence = welch(dimension)](std::size_t, Budget& budget) {
        return doubled(make(count, budget), coherence, c, budget);
      });
    }
    if (rest > most_ || rest <= dimension) return;
    recipes.push_back({rest, count, welch(rest), is_real, [=](std::size_t, Budget& budget) {
                         return complement_of(make(count, budget), budget);
                       }});
  }

  void add_steiner(std::size_t points, std::size_t block, Blocks (*blocks)(std::size_t),
                   std::size_t parameter) {
    const std::size_t through = (points - 1) / (block - 1);
    add(points * through / block, points * (through + 1), std::has_single_bit(through + 1),
        [=](std::size_t wanted, Budget& budget) {
          return steiner_frame(blocks(parameter), points, wanted, budget);
        });
  }

  void add_over_field(std::size_t q) {
    if (q % 2 == 1)
      add((q + 1) / 2, q + 1, q % 4 == 1,
          [q](std::size_t, Budget& budget) { return conference_frame(q, budget); });
    if (q % 4 == 3)
      add((q - 1) / 2, q, false,
          [q](std::size_t, Budget& budget) { return paley_frame(q, budget); });
    // Beyond this, the field's table would take long.
    constexpr std::size_t largest_field = 1 << 21;
    std::size_t members = q + 1;
    for (unsigned coordinates = 3; members <= most_ && members * q * q <= largest_field;
         ++coordinates, members = members * q + 1) {
      add(members, members * q + 1, false, [=](std::size_t wanted, Budget& budget) {
        return harmonic_frame(singer_set(q, coordinates), wanted, budget);
      });
    }
    add_steiner(q * q, q, affine_plane, q);
    add_steiner(q * q + q + 1, q + 1, projective_plane, q);
  }

  std::vector<FrameRecipe> recipes;

 private:
  std::size_t most_;
};

}  // namespace

DifferenceSet singer_set(std::size_t q, unsigned coordinates) {
  const PrimePower size = *as_prime_power(q);
  const FiniteField field({size.prime, size.exponent * coordinates});
  DifferenceSet set{field.units() / (q - 1), {}};
  for (std::size_t e = 0; e < set.modulus; ++e) {
    if (field.trace(e, q) == 0) set.members.push_back(e);
  }
  return set;
}

Frame harmonic_frame(const DifferenceSet& set, std::size_t wanted, Budget& budget) {
  Frame frame{set.members.size()};
  for (std::size_t line = 0; line < std::min(set.modulus, wanted); ++line) {
    budget.poll();
    frame.append([&](std::size_t k) { return root_of_unity(line * set.members[k], set.modulus); });
  }
  return frame;
}

std::vector<FrameRecipe> tight_frame_recipes(std::size_t most_dimensions) {
  TightFrames frames(most_dimensions);
  for (std::size_t n = 2; n <= 2 * most_dimensions + 1; ++n) {
    frames.add(n, n + 1, true,
               [n](std::size_t, Budget& budget) { return simplex_frame(n, budget); });
    frames.add_steiner(n + 1, 2, all_pairs, n + 1);
    if (n > 7 && std::has_single_bit(n + 1)) frames.add_steiner(n, 3, binary_triples, n);
    if (as_prime_power(n)) frames.add_over_field(n);
  }
  frames.add(15, 36, true, [](std::size_t, Budget& budget) { return latin_square_frame(budget); });
  frames.add(22, 176, true, [](std::size_t, Budget& budget) { return witt_frame(true, budget); });
  frames.add(23, 276, true, [](std::size_t, Budget& budget) { return witt_frame(false, budget); });
  return std::move(frames.recipes);
}

}  // namespace ballpack
