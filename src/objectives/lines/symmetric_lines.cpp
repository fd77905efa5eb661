#include "objectives/lines/symmetric_lines.hpp"

#include <algorithm>
#include <numeric>

#include "objectives/lines/tuning.hpp"

namespace ballpack {
namespace {

// It acts on pairs of coordinates as complex numbers, for real lines too. An odd last axis is real.
struct Monomial {
  explicit Monomial(std::size_t planes) : targets(planes), phases(planes, 1) {
    std::iota(targets.begin(), targets.end(), 0);
  }

  Point operator()(const Point& from) const {
    Point to(from.size());
    to.back() = last_sign * from.back();
    for (std::size_t k = 0; k < targets.size(); ++k) {
      const Complex value =
          phases[k] * Complex(from[2 * k], conjugates ? -from[2 * k + 1] : from[2 * k + 1]);
      to[2 * targets[k]] = value.real();
      to[2 * targets[k] + 1] = value.imag();
    }
    return to;
  }

  std::vector<std::size_t> targets;
  std::vector<Complex> phases;
  bool conjugates = false;
  double last_sign = 1;
};

// The powers of one multiplier k → factor · k + offset, on a cycle of planes, keep a diagonal
// group.
std::vector<Monomial> random_generators(const LineSpace& space, Random& random) {
  using namespace line_tuning;
  const std::size_t planes = space.dimension / 2;
  const double kind = random.uniform();
  const bool shifts = kind < shifting_share && planes > 1;
  const std::size_t cycle = shifts ? 2 + random.below(planes - 1) : 1;
  const double most = static_cast<double>(space.count) / static_cast<double>(cycle);
  const auto order = static_cast<std::size_t>(random.log_uniform(2, std::max(most, 2.0) + 2));
  std::size_t factor = 1, offset = 0;
  for (int tries = 0; shifts && tries < 30; ++tries) {
    const std::size_t a = 1 + random.below(order - 1),
                      b = space.is_complex() ? random.below(order) : 0;
    std::size_t one = 1, zero = 0;
    for (std::size_t i = 0; i < cycle; ++i)
      std::tie(one, zero) = std::pair((a * one + b) % order, (a * zero + b) % order);
    if (one != 1 || zero != 0 || (a == 1 && b == 0)) continue;
    std::tie(factor, offset) = std::pair(a, b);
    break;
  }
  Monomial turn(planes), shift(planes);
  // Turns that are spread evenly over the order make tighter frames than independent ones.
  std::vector<std::size_t> unused;
  for (std::size_t k = 0, turns = 0; k < planes; ++k) {
    const bool in_cycle = k < planes / cycle * cycle;
    if (in_cycle && k % cycle != 0) {
      turns = (factor * turns + offset) % order;
    } else {
      if (unused.empty()) {
        unused.resize(order);
        std::iota(unused.begin(), unused.end(), 0);
      }
      turns = in_cycle ? unused[random.below(unused.size())] : 0;
    }
    std::erase(unused, turns);
    turn.phases[k] = root_of_unity(turns, order);
    if (in_cycle) shift.targets[k] = k / cycle * cycle + (k + 1) % cycle;
    if (!in_cycle) shift.phases[k] = root_of_unity(random.below(cycle), cycle);
  }
  turn.last_sign = order % 2 == 0 && random.below(2) == 0 ? -1 : 1;
  std::vector<Monomial> generators{turn};
  if (shifts) generators.push_back(shift);
  if (kind > 1 - second_turn_share) {
    const std::size_t second = 2 + random.below(4);
    for (Complex& phase : shift.phases) phase = root_of_unity(random.below(second), second);
    generators.push_back(shift);
  }
  if (random.uniform() < mirror_share) generators.emplace_back(planes).conjugates = true;
  return generators;
}

// The part of a vector that some element of the group only scales; it may be zero.
Point eigenvector_from(const LineSpace& space, const Point& start,
                       const std::vector<Monomial>& generators, Random& random) {
  std::vector<const Monomial*> word(1 + random.below(5));
  for (const Monomial*& letter : word) letter = &generators[random.below(generators.size())];
  std::vector<Point> images{start};
  do {
    Point next = images.back();
    for (const Monomial* letter : word) next = (*letter)(next);
    images.push_back(std::move(next));
  } while (squared_distance(images.back(), start) > 1e-12 && images.size() < 4 * space.count);
  const std::size_t order = images.size() - 1;
  std::size_t step = 1 + random.below(order);
  step = std::gcd(step, order) == order ? 1 : std::gcd(step, order);
  const std::size_t period = order / step;
  const std::size_t turns = space.is_complex() ? random.below(period)
                            : period % 2 == 0  ? random.below(2) * period / 2
                                               : 0;
  Point sum(start.size()), turned(start.size());
  for (std::size_t i = 0; i < period; ++i) {
    const Complex phase = root_of_unity(i * turns, period);
    add_scaled(sum, phase.real(), images[i * step]);
    if (!space.is_complex()) continue;
    times_i(images[i * step], turned);
    add_scaled(sum, phase.imag(), turned);
  }
  return sum;
}

// False, with the lines as they were, if the orbit does not fit or repeats earlier lines.
bool add_orbit(const LineSpace& space, const std::vector<Monomial>& generators, const Point& start,
               SomeLines& lines) {
  const auto is_among = [&](const Point& line, std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      if (line_cosine(space.scalars, line, space.line(lines.x, i)) > 1 - 1e-9) return true;
    }
    return false;
  };
  if (is_among(start, 0, lines.count)) return false;
  std::size_t end = lines.count;
  copy_to(start, space.line(lines.x, end++).data());
  for (std::size_t next = lines.count; next < end; ++next) {
    for (const Monomial& generator : generators) {
      const Span line = space.line(lines.x, next);
      const Point image = generator({line.begin(), line.end()});
      if (is_among(image, lines.count, end)) continue;
      if (end == space.count) return false;
      copy_to(image, space.line(lines.x, end++).data());
    }
  }
  lines.count = end;
  return true;
}

}  // namespace

SomeLines symmetric_lines(const LineSpace& space, Random& random, Budget& budget) {
  using namespace line_tuning;
  const std::vector<Monomial> generators = random_generators(space, random);
  SomeLines lines{space.empty_layout(budget)};
  double special_share = random.below(2) == 0 ? 0 : random.uniform();
  for (std::size_t failures = 0; lines.count < space.count && failures < most_failed_orbits;) {
    budget.poll();
    Point start(space.dimension);
    random.direction(start);
    if (random.uniform() < special_share)
      start = eigenvector_from(space, start, generators, random);
    if (normalize(start) > 1e-6 && add_orbit(space, generators, start, lines)) continue;
    ++failures;
    special_share = std::max(special_share, 0.5);
  }
  lines.x.resize(lines.count * space.stride);
  lines.x.resize(layout_length(lines.x.size()));
  return lines;
}

}  // namespace ballpack
