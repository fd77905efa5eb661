#include <algorithm>
#include <bit>
#include <numbers>

#include "construct/binary_codes.hpp"
#include "construct/finite_field.hpp"
#include "construct/frame_recipes.hpp"
#include "construct/shells.hpp"

namespace ballpack {
namespace {

std::vector<std::size_t> traces_of(const FiniteField& field) {
  std::vector<std::size_t> traces(field.units());
  for (std::size_t e = 0; e < traces.size(); ++e) traces[e] = field.trace(e);
  return traces;
}

// The axes, and for each a the basis of the phases Q_a(x) + b · x, where Q_a(x) = Σ trace(a xᵢ xⱼ)
// over x's terms. In characteristic 2 the form is taken modulo 4 (Wootters and Fields, 1989).
Frame unbiased_bases(std::size_t q, std::size_t wanted, Budget& budget) {
  const auto [prime, digits] = *as_prime_power(q);
  const FiniteField field({prime, digits});
  const std::vector<std::size_t> traces = traces_of(field);
  const std::size_t p = prime, m = digits;
  const std::size_t order = p == 2 ? 4 : p;
  Frame frame{q};
  frame.append_axes();
  for (std::size_t line = 0; line < q * q && frame.size() < wanted; ++line) {
    budget.poll();
    const std::size_t a = line / q;
    frame.append([&](std::size_t x) {
      std::size_t phase = 0;
      for (std::size_t i = 0, left = x, b = line % q; i < m; ++i, left /= p, b /= p) {
        phase += order / p * (b % p) * (left % p);
        for (std::size_t j = 0, right = x; j < m && a != 0; ++j, right /= p)
          phase += traces[(a + i + j) % traces.size()] * (left % p) * (right % p);
      }
      return root_of_unity(phase, order);
    });
  }
  return frame;
}

// The axes, and each multiplicative character of F_q times each additive one. Their inner products
// are Gauss sums.
Frame gauss_frame(std::size_t q, std::size_t wanted, Budget& budget) {
  const PrimePower size = *as_prime_power(q);
  const std::vector<std::size_t> traces = traces_of(FiniteField(size));
  const std::size_t d = q - 1;
  Frame frame{d};
  frame.append_axes();
  for (std::size_t line = 0; line < q * d && frame.size() < wanted; ++line) {
    budget.poll();
    const std::size_t a = line / d;
    frame.append([&](std::size_t e) {
      return root_of_unity(line % d * e, d) *
             root_of_unity(a == 0 ? 0 : traces[(a + e) % d], size.prime);
    });
  }
  return frame;
}

// Real unbiased bases: the axes, and one of each two opposite words.
Frame kerdock_frame(unsigned m, std::size_t wanted, Budget& budget) {
  const BinaryCode code = kerdock_code(m);
  Frame frame{code.length};
  frame.append_axes();
  for (std::size_t index = 0; index < code.size && frame.size() < wanted; index += 2) {
    budget.poll();
    const BinaryCode::Word word = code.word(index);
    frame.append([&](std::size_t k) { return 1 - 2.0 * word[k]; });
  }
  return frame;
}

// The neighbours of one shortest vector of Leech's lattice.
Frame leech_neighbours(Budget& budget) {
  const Code shell = leech_shell(budget);
  Code neighbours{shell.dimension, {}};
  for (std::size_t i = 0; i < shell.size(); ++i) {
    if (std::abs(dot(shell.point(i), shell.point(0)) - 0.5) > 0.01) continue;
    Point offset(shell.point(i).begin(), shell.point(i).end());
    add_scaled(offset, -0.5, shell.point(0));
    neighbours.append(offset);
  }
  return within_span(lines_of(neighbours), shell.dimension - 1, budget);
}

// The shortest vectors of the Coxeter–Todd lattice, over the Eisenstein integers.
Frame coxeter_todd_frame() {
  Frame frame{6};
  for (std::size_t i = 0; i < 6; ++i) {
    for (std::size_t j = 0; j < 3 * i; ++j)
      frame.append([&](std::size_t k) {
        return k == i ? 1 : k == j / 3 ? -root_of_unity(j, 3) : 0;
      });
  }
  for (std::size_t word = 0; word < 81; ++word) {
    const std::size_t turns[] = {0,        word,      word / 3,
                                 word / 9, word / 27, 2 * (word + word / 3 + word / 9 + word / 27)};
    frame.append([&](std::size_t k) { return root_of_unity(turns[k], 3); });
  }
  return frame;
}

}  // namespace

std::vector<FrameRecipe> large_frame_recipes(std::size_t most_dimensions) {
  std::vector<FrameRecipe> recipes{
      {4, 60, std::numbers::phi / 2, true,
       [](std::size_t, Budget&) { return lines_of(icosians()); }},
      {6, 126, 0.5, false, [](std::size_t, Budget&) { return coxeter_todd_frame(); }},
      {8, 120, 0.5, true, [](std::size_t, Budget& budget) { return lines_of(e8_shell(budget)); }},
      {16, 2160, 0.5, true,
       [](std::size_t, Budget& budget) { return lines_of(barnes_wall_shell(budget)); }},
      {23, 2300, 1.0 / 3, true,
       [](std::size_t, Budget& budget) { return leech_neighbours(budget); }},
      {24, 98280, 0.5, true,
       [](std::size_t, Budget& budget) { return lines_of(leech_shell(budget)); }}};
  const auto root = [](std::size_t number) { return std::sqrt(static_cast<double>(number)); };
  for (std::size_t q = 2; q <= most_dimensions + 1; ++q) {
    if (!as_prime_power(q)) continue;
    recipes.push_back({q, q * q + q, 1 / root(q), false, std::bind_front(unbiased_bases, q)});
    if (q > 3)
      recipes.push_back({q - 1, q * q - 1, root(q) / static_cast<double>(q - 1), false,
                         std::bind_front(gauss_frame, q)});
    if (q <= 128) {
      recipes.push_back({q + 1, q * q + 2 * q + 2, 1 / root(q + 1), false,
                         [q](std::size_t wanted, Budget& budget) {
                           Frame frame = harmonic_frame(singer_set(q, 3), wanted, budget);
                           frame.append_axes();
                           return frame;
                         }});
    }
    if (const auto m = static_cast<unsigned>(std::countr_zero(q)); m >= 4 && m % 2 == 0)
      recipes.push_back({q, q * q / 2 + q, 1 / root(q), true, std::bind_front(kerdock_frame, m)});
  }
  std::erase_if(recipes,
                [&](const FrameRecipe& recipe) { return recipe.dimension > most_dimensions; });
  return recipes;
}

}  // namespace ballpack
