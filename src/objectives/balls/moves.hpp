#pragma once

#include "optimize/relaxer.hpp"
#include "runtime/random.hpp"

namespace ballpack {

// Moves every ball by about this many radii.
void shake(const Problem& problem, Layout& x, double size, Random& random);

// The hops from one local optimum toward another.
class Moves {
 public:
  Moves(const Problem& problem, Relaxer& relaxer, Random& random);

  // Applies a random one to a relaxed layout.
  void hop(Layout& x);

 private:
  void shake_region(Layout& x);
  void twist(Layout& x);
  void relocate(Layout& x, std::size_t ball);
  void swap_similar(Layout& x);
  std::size_t strained_ball(const Layout& x);

  const Problem& problem_;
  Relaxer& relaxer_;
  Random& random_;
  BallList by_radius_;
};

}  // namespace ballpack
