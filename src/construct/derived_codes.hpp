#pragma once

#include <memory>

#include "construct/code.hpp"
#include "runtime/budget.hpp"
#include "runtime/random.hpp"
#include "runtime/workers.hpp"

namespace ballpack {

// A code, with other directions that mean something to it.
struct KnownCode {
  Code code;
  double cosine;   // no two points have a larger one
  Code relatives;  // points of its ancestors, projected into its space

  // A direction along which the points are likely to lie on few levels.
  Point special_direction(Random& random) const;
};

// Searches the codes that descend from a few parents by one step: take the points on one level
// along some direction, and project them. The neighbours of a point are such a level, and so is a
// section. For each dimension and each class of sizes, it keeps the few with the least cosine.
class DerivedCodes {
 public:
  using Shelf = std::vector<std::shared_ptr<const KnownCode>>;

  // It keeps what may lead to about this many points in about this dimension.
  DerivedCodes(std::size_t dimension, std::size_t count) : dimension_(dimension), count_(count) {}

  void add_parents(Random& random, Budget& budget);

  // One pass from the highest dimension down, with new random directions.
  void explore(std::uint64_t seed, std::size_t pass, Workers& workers, Budget& budget);

  // The codes that span exactly this dimension, best first.
  const Shelf& shelf(std::size_t dimension) const;

 private:
  void add_parent(Code code, double cosine);
  bool would_keep(std::size_t dimension, std::size_t size, double cosine) const;
  int size_class(std::size_t size) const;
  void keep(KnownCode code);
  std::size_t largest_of_use(std::size_t dimension, std::size_t pass) const;

  std::size_t dimension_;
  std::size_t count_;
  std::vector<Shelf> shelves_;
};

}  // namespace ballpack
