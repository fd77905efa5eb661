// The constructions are those of Conway and Sloane, "Sphere Packings, Lattices and Groups".
#include "construct/shells.hpp"

#include <algorithm>
#include <bit>
#include <numbers>
#include <set>

#include "construct/binary_codes.hpp"

namespace ballpack {
namespace {

using Support = std::vector<std::size_t>;

// All ways to put ±1 on these places, or those with an even number of minus signs.
void append_signed(Code& code, const Support& places, bool even_only) {
  Point vector(code.dimension, 0);
  for (unsigned signs = 0; signs < 1U << places.size(); ++signs) {
    if (even_only && std::popcount(signs) % 2 != 0) continue;
    for (std::size_t i = 0; i < places.size(); ++i)
      vector[places[i]] = (signs >> i & 1U) != 0 ? -1 : 1;
    code.append(vector);
  }
}

// The shortest vectors of Construction B, on a code whose words of weight 8 share at most 4 places.
void append_construction_b(Code& code, const BinaryCode& binary, Budget& budget) {
  for (std::size_t i = 0; i < binary.length; ++i) {
    for (std::size_t j = 0; j < i; ++j) append_signed(code, {i, j}, false);
  }
  for (std::size_t index = 0; index < binary.size; ++index) {
    budget.poll();
    const BinaryCode::Word word = binary.word(index);
    Support places;
    for (std::size_t k = 0; k < word.size(); ++k) {
      if (word[k] != 0) places.push_back(k);
    }
    if (places.size() == 8) append_signed(code, places, true);
  }
}

// Takes in any set that clashes with at most one member, in that member's place.
std::vector<unsigned> many_quadruples(std::size_t dimension, Random& random, Budget& budget) {
  std::vector<unsigned> all;
  for (unsigned set = 0; set < 1U << dimension; ++set) {
    if (std::popcount(set) == 4) all.push_back(set);
  }
  std::vector<unsigned> family;
  std::vector<unsigned> best;
  for (std::size_t step = 0; step < 600 * all.size(); ++step) {
    if (step % 1024 == 0) budget.poll();
    const unsigned set = all[random.below(all.size())];
    // Two 4-sets share three places or more if at most one bit of the first is left over.
    const auto clashes = [set](unsigned member) {
      const unsigned rest = member & ~set;
      return (rest & (rest - 1)) == 0;
    };
    // Now and then two give way, to leave a dead end.
    if (std::count_if(family.begin(), family.end(), clashes) > (random.below(400) == 0 ? 2 : 1))
      continue;
    std::erase_if(family, clashes);
    family.push_back(set);
    if (family.size() > best.size()) best = family;
  }
  return best;
}

// The longest of many random sums of three shortest vectors that twice a fourth cannot shorten.
Point long_class_leader(const Code& shell, Random& random, Budget& budget) {
  Point longest(shell.point(0).begin(), shell.point(0).end());
  for (int trial = 0; trial < 5000; ++trial) {
    budget.poll();
    Point sum(shell.dimension, 0);
    for (int k = 0; k < 3; ++k) add_scaled(sum, 1, shell.point(random.below(shell.size())));
    bool leads = norm(sum) > norm(longest) + 1e-9;
    for (std::size_t i = 0; leads && i < shell.size(); ++i)
      leads = dot(sum, shell.point(i)) < 1 + 1e-9;
    if (leads) longest = std::move(sum);
  }
  return longest;
}

}  // namespace

// As the group that two of them generate.
Code icosians() {
  const double phi = std::numbers::phi;
  const Point generators[] = {{0.5, 0.5, 0.5, 0.5}, {phi / 2, 0.5 / phi, 0.5, 0}};
  std::vector<Point> group{{1, 0, 0, 0}};
  for (std::size_t next = 0; next < group.size(); ++next) {
    for (const Point& b : generators) {
      const Point a = group[next];
      const Point product{a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
                          a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
                          a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
                          a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0]};
      const auto same = [&](const Point& known) { return distance(known, product) < 0.1; };
      if (std::none_of(group.begin(), group.end(), same)) group.push_back(product);
    }
  }
  Code code{4, {}};
  for (const Point& element : group) code.append(element);
  return code;
}

Code e8_shell(Budget& budget) {
  Code code{8, {}};
  append_construction_b(code, reed_muller_code(3), budget);
  return code;
}

Code barnes_wall_shell(Budget& budget) {
  Code code{16, {}};
  append_construction_b(code, reed_muller_code(4), budget);
  return code;
}

Code leech_shell(Budget& budget) {
  const BinaryCode golay = golay_code();
  Code code{24, {}};
  code.points.reserve(std::size_t{196560} * 24);
  append_construction_b(code, golay, budget);
  for (std::size_t index = 0; index < golay.size; ++index) {
    budget.poll();
    const BinaryCode::Word word = golay.word(index);
    Point vector(24);
    for (std::size_t k = 0; k < 24; ++k) vector[k] = 1 - 2.0 * word[k];
    for (double& coordinate : vector) {
      coordinate *= -3;
      code.append(vector);
      coordinate /= -3;
    }
  }
  return code;
}

// Doubled, they are the shortest vectors of one class modulo twice the lattice.
std::pair<Code, double> around_a_deep_hole(const Code& shell, Random& random, Budget& budget) {
  std::vector<Point> found{long_class_leader(shell, random, budget)};
  Point up(shell.dimension);
  random.direction(up);
  std::set<double> heights{dot(found[0], up)};  // which tell the points apart
  for (std::size_t next = 0; next < found.size(); ++next) {
    budget.poll();
    for (std::size_t i = 0; i < shell.size(); ++i) {
      if (dot(found[next], shell.point(i)) < 1 - 1e-9) continue;
      Point other = found[next];
      add_scaled(other, -2, shell.point(i));
      const double height = dot(other, up);
      const auto known = heights.lower_bound(height - 1e-11);
      if (known != heights.end() && *known < height + 1e-11) continue;
      heights.insert(height);
      found.push_back(std::move(other));
    }
  }
  Code code{shell.dimension, {}};
  for (const Point& point : found) code.append(point);
  return {code, 1 - 2 / dot(found[0], found[0])};
}

Code construction_a_shell(std::size_t dimension, Random& random, Budget& budget) {
  Code code{dimension, {}};
  code.append_axes(dimension);
  for (unsigned set : many_quadruples(dimension, random, budget)) {
    Support places;
    for (; set != 0; set &= set - 1)
      places.push_back(static_cast<std::size_t>(std::countr_zero(set)));
    append_signed(code, places, false);
  }
  return code;
}

}  // namespace ballpack
