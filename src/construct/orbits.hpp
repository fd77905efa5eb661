#pragma once

#include "construct/groups.hpp"
#include "geometry/vector_math.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// An irreducible real representation, by an orthogonal matrix for each generator.
struct Irreducible {
  std::size_t dimension;
  std::vector<Point> generators;
  Point characters;  // of the first elements
};

// Those of up to this dimension that turn up in the group's own action or in that on the cosets of
// some random subgroups. The first is the trivial one.
std::vector<Irreducible> irreducibles_of(const Group& group, std::size_t most_dimensions,
                                         Random& random, Budget& budget);

// The orbits of the points that some subgroup fixes. Those points form a subspace, and with the
// coordinates a in it, coordinate k of the orbit's point j is Σ_f a[f] · map(k, f)[j].
struct OrbitType {
  static constexpr std::size_t padding = 8;  // readable numbers past the end of `maps`

  const double* map(std::size_t k, std::size_t f) const { return &maps[(k * freedom + f) * size]; }

  std::size_t size;
  std::size_t freedom;
  std::vector<double> maps;
  double mark = 0;  // the same for the same orbits, and almost surely for no others
};

// A group as orthogonal matrices.
class Representation {
 public:
  // A random sum of irreducibles with this dimension.
  Representation(const Group& group, const std::vector<Irreducible>& irreducibles,
                 std::size_t dimension, Random& random, Budget& budget);

  // The type whose points are fixed by up to this many random elements. None if the orbit has more
  // than `most_points`.
  std::optional<OrbitType> random_orbit_type(std::size_t fixing_elements, std::size_t most_points,
                                             Random& random) const;

 private:
  void apply(std::size_t element, View from, Span to) const;
  std::vector<Point> fixed_part(const std::vector<Point>& basis, std::size_t element) const;

  std::size_t order_;
  std::size_t dimension_;
  std::vector<std::size_t> blocks_;  // the sizes of the blocks on the diagonal
  std::size_t entries_ = 0;          // of one element's blocks
  std::vector<double> matrices_;
  std::vector<double> ups_;  // a random direction times each matrix
};

}  // namespace ballpack
