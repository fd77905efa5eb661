#include "construct/orbits.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <numeric>

namespace ballpack {
namespace {

constexpr std::size_t most_cosets = 72;
constexpr std::size_t coset_actions = 4;
constexpr std::size_t attempts_per_fixing_element = 12;
constexpr std::size_t compared_characters = 40;

// The action of each generator on the cosets gH of a random subgroup H. H grows until they are few.
std::vector<Permutation> random_coset_action(const Group& group, Random& random) {
  std::vector<std::size_t> coset(group.order());
  std::iota(coset.begin(), coset.end(), 0);
  std::vector<std::size_t> leaders = coset;
  std::vector<Permutation> subgroup;
  for (int attempt = 0; leaders.size() > most_cosets; ++attempt) {
    if (attempt == 16) return {};
    subgroup.push_back(group.elements[random.below(group.order())]);
    // Too large a subgroup would leave only the smallest representations.
    const std::optional<Group> members = generate_group(subgroup, group.order() / 8);
    if (!members) {
      subgroup.pop_back();
      continue;
    }
    if (group.order() / members->order() > most_cosets) continue;
    leaders.clear();
    std::fill(coset.begin(), coset.end(), group.order());
    for (std::size_t g = 0; g < group.order(); ++g) {
      if (coset[g] != group.order()) continue;
      for (const Permutation& h : members->elements)
        coset[group.numbers.at(compose(group.elements[g], h))] = leaders.size();
      leaders.push_back(g);
    }
  }
  std::vector<Permutation> action;
  for (const Permutation& generator : group.generators) {
    Permutation& image = action.emplace_back();
    for (const std::size_t leader : leaders) {
      image.push_back(static_cast<char8_t>(
          coset[group.numbers.at(compose(generator, group.elements[leader]))]));
    }
  }
  return action;
}

// A random symmetric matrix that commutes with the action: it is constant on each orbit of pairs.
// Its eigenspaces are irreducible (Dixon, "Computing irreducible representations of groups", 1970).
Eigen::MatrixXd random_commuting(const std::vector<Permutation>& action, Random& random) {
  const auto degree = static_cast<Eigen::Index>(action[0].size());
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(degree, degree);
  std::vector<std::pair<Eigen::Index, Eigen::Index>> pending;
  for (Eigen::Index entry = 0; entry < degree * degree; ++entry) {
    if (matrix(entry) != 0) continue;
    const double value = random.normal();
    for (pending.emplace_back(entry % degree, entry / degree); !pending.empty();) {
      const auto [i, j] = pending.back();
      pending.pop_back();
      if (matrix(i, j) != 0) continue;
      matrix(i, j) = matrix(j, i) = value;
      for (const Permutation& map : action) pending.emplace_back(map[i], map[j]);
    }
  }
  return matrix;
}

// product = a · b, for square matrices stored row after row.
void multiply_square(std::size_t size, const double* a, const double* b, double* product) {
  std::fill_n(product, size * size, 0);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k < size; ++k)
      add_scaled({product + i * size, size}, a[i * size + k], {b + k * size, size});
  }
}

// Writes the matrices of the first `count` elements, `stride` numbers apart.
void write_matrices(const Group& group, const Irreducible& part, std::size_t count, double* out,
                    std::size_t stride) {
  for (std::size_t i = 0; i < part.dimension; ++i) out[i * part.dimension + i] = 1;
  for (std::size_t g = 1; g < count; ++g) {
    const Group::Step step = group.steps[g];
    multiply_square(part.dimension, part.generators[step.generator].data(),
                    out + step.earlier * stride, out + g * stride);
  }
}

// The action on the span of some columns.
Irreducible restricted(const Group& group, const std::vector<Permutation>& action,
                       const double* columns, std::size_t size) {
  const std::size_t degree = action[0].size();
  Irreducible part{size, {}, Point(std::min(group.order(), compared_characters), 0)};
  for (const Permutation& map : action) {
    Point& matrix = part.generators.emplace_back(size * size);
    for (std::size_t entry = 0; entry < matrix.size(); ++entry) {
      const double* const to = columns + entry / size * degree;
      const double* const from = columns + entry % size * degree;
      matrix[entry] = sum_of(degree, [&](std::size_t x) { return to[map[x]] * from[x]; });
    }
  }
  Point matrices(part.characters.size() * size * size, 0);
  write_matrices(group, part, part.characters.size(), matrices.data(), size * size);
  for (std::size_t g = 0; g < part.characters.size(); ++g) {
    part.characters[g] =
        sum_of(size, [&](std::size_t i) { return matrices[(g * size + i) * size + i]; });
  }
  return part;
}

// Good codes spread over large parts, and seldom repeat a small one.
std::vector<const Irreducible*> random_parts(const std::vector<Irreducible>& irreducibles,
                                             std::size_t dimension, Random& random) {
  const double love_of_size = 2.5 * random.uniform();
  std::vector<double> weights;
  weights.reserve(irreducibles.size());
  for (const Irreducible& part : irreducibles)
    weights.push_back(std::pow(part.dimension, love_of_size));
  // What the large parts leave over is often best left fixed.
  if (random.below(2) == 0) weights[0] = 0;
  const bool rest_fixed = weights[0] == 0;
  std::vector<const Irreducible*> parts;
  while (dimension > 0) {
    std::size_t chosen = 0;
    WeightedChoice choice;
    for (std::size_t i = 0; i < irreducibles.size(); ++i) {
      if (irreducibles[i].dimension > dimension || (rest_fixed && irreducibles[i].dimension == 1))
        continue;
      if (choice.takes(weights[i], random)) chosen = i;
    }
    const auto size = static_cast<double>(irreducibles[chosen].dimension);
    weights[chosen] *= size / (size + 6);
    parts.push_back(&irreducibles[chosen]);
    dimension -= irreducibles[chosen].dimension;
  }
  return parts;
}

}  // namespace

std::vector<Irreducible> irreducibles_of(const Group& group, std::size_t most_dimensions,
                                         Random& random, Budget& budget) {
  std::vector<Irreducible> found{{1, std::vector<Point>(group.generators.size(), {1}),
                                  Point(std::min(group.order(), compared_characters), 1)}};
  for (std::size_t left = group.order() > most_cosets ? coset_actions : 1, all = left; left > 0;
       --left) {
    budget.poll();
    const bool natural = left > 1 && left == all && group.generators[0].size() <= most_cosets;
    const std::vector<Permutation> action =
        natural ? group.generators : random_coset_action(group, random);
    if (action.empty()) continue;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(random_commuting(action, random));
    const Eigen::VectorXd& values = solver.eigenvalues();
    for (Eigen::Index first = 0, last = 0; first < values.size(); first = last) {
      while (last < values.size() && values[last] - values[first] < 1e-6) ++last;
      const auto size = static_cast<std::size_t>(last - first);
      if (size > most_dimensions) continue;
      Irreducible part = restricted(group, action, solver.eigenvectors().col(first).data(), size);
      const auto same = [&](const Irreducible& known) {
        return distance(known.characters, part.characters) < 1e-4;
      };
      if (std::none_of(found.begin(), found.end(), same)) found.push_back(std::move(part));
    }
  }
  return found;
}

Representation::Representation(const Group& group, const std::vector<Irreducible>& irreducibles,
                               std::size_t dimension, Random& random, Budget& budget)
    : order_(group.order()), dimension_(dimension) {
  const std::vector<const Irreducible*> parts = random_parts(irreducibles, dimension, random);
  for (const Irreducible* part : parts) entries_ += part->dimension * part->dimension;
  matrices_.resize(order_ * entries_);
  double* block = matrices_.data();
  for (const Irreducible* part : parts) {
    budget.poll();
    write_matrices(group, *part, order_, block, entries_);
    block += part->dimension * part->dimension;
    blocks_.push_back(part->dimension);
  }
  Point up(dimension);
  random.direction(up);
  ups_.resize(order_ * dimension);
  for (std::size_t g = 0; g < order_; ++g) {
    const double* row = &matrices_[g * entries_];
    std::size_t first = 0;
    for (const std::size_t size : blocks_) {
      for (std::size_t i = 0; i < size; ++i, row += size)
        add_scaled({&ups_[g * dimension + first], size}, up[first + i], {row, size});
      first += size;
    }
  }
}

void Representation::apply(std::size_t element, View from, Span to) const {
  const double* row = &matrices_[element * entries_];
  std::size_t first = 0;
  for (const std::size_t size : blocks_) {
    for (std::size_t i = 0; i < size; ++i, row += size)
      to[first + i] = dot({row, size}, from.subspan(first, size));
    first += size;
  }
}

// The kernel of g − 1 on the span of the basis, by Gram–Schmidt on the images.
std::vector<Point> Representation::fixed_part(const std::vector<Point>& basis,
                                              std::size_t element) const {
  std::vector<std::pair<Point, Point>> moved;  // a vector, and its image of unit length
  std::vector<Point> fixed;
  for (Point vector : basis) {
    Point image(dimension_);
    apply(element, vector, image);
    add_scaled(image, -1, vector);
    for (const auto& [source, target] : moved) {
      const double share = dot(target, image);
      add_scaled(image, -share, target);
      add_scaled(vector, -share, source);
    }
    if (const double length = normalize(image); length > 1e-6 * norm(vector)) {
      scale(vector, 1 / length);
      moved.emplace_back(std::move(vector), std::move(image));
      continue;
    }
    for (const Point& known : fixed) add_scaled(vector, -dot(known, vector), known);
    normalize(vector);
    fixed.push_back(std::move(vector));
  }
  return fixed;
}

std::optional<OrbitType> Representation::random_orbit_type(std::size_t fixing_elements,
                                                           std::size_t most_points,
                                                           Random& random) const {
  std::vector<Point> basis(dimension_, Point(dimension_, 0));
  for (std::size_t k = 0; k < dimension_; ++k) basis[k][k] = 1;
  // The subspace keeps a part in one block, or it would soon shrink to what all elements fix.
  std::size_t first = 0;
  auto block = blocks_.begin();
  for (const std::size_t axis = random.below(dimension_); first + *block <= axis;)
    first += *block++;
  const auto in_block = [&](const Point& vector) {
    return norm(View(vector).subspan(first, *block)) > 1e-6;
  };
  for (std::size_t attempts = attempts_per_fixing_element * fixing_elements;
       attempts > 0 && fixing_elements > 0 && basis.size() > 1; --attempts) {
    std::vector<Point> fixed = fixed_part(basis, random.below(order_));
    if (fixed.size() == basis.size() || std::none_of(fixed.begin(), fixed.end(), in_block))
      continue;
    basis = std::move(fixed);
    --fixing_elements;
  }

  // Elements that move a random point of the subspace to the same height move it alike.
  Point seed(dimension_, 0);
  for (const Point& axis : basis) add_scaled(seed, random.normal(), axis);
  std::vector<std::pair<double, std::size_t>> heights(order_);
  for (std::size_t g = 0; g < order_; ++g)
    heights[g] = {dot(seed, {&ups_[g * dimension_], dimension_}), g};
  std::sort(heights.begin(), heights.end());
  heights.erase(std::unique(heights.begin(), heights.end(),
                            [](const auto& a, const auto& b) { return b.first - a.first < 1e-9; }),
                heights.end());
  if (heights.size() > most_points) return std::nullopt;

  Point image(dimension_);
  OrbitType type{heights.size(), basis.size(), {}};
  type.maps.resize(dimension_ * type.freedom * type.size + OrbitType::padding);
  for (std::size_t j = 0; j < type.size; ++j) {
    for (std::size_t f = 0; f < type.freedom; ++f) {
      apply(heights[j].second, basis[f], image);
      for (std::size_t k = 0; k < dimension_; ++k)
        type.maps[(k * type.freedom + f) * type.size + j] = image[k];
    }
  }
  for (std::size_t g = 0; g < order_; ++g) {
    double shadow = 0;
    for (const Point& axis : basis)
      shadow += square(dot(axis, {&ups_[g * dimension_], dimension_}));
    type.mark += std::sqrt(shadow + 0.01);
  }
  return type;
}

}  // namespace ballpack
