#pragma once

#include <functional>

#include "greedy/placer.hpp"

namespace ballpack {

// A packing with the caches that placing keeps for it.
struct Workpiece {
  Packing packing;
  NeighborIndex index;
  Placer placer;

  // Due whenever the balls changed other than by growing in number, or the rules changed.
  void forget_placing() {
    index = {};
    placer = {};
  }
};

// Places balls one after another, and reports each. Gives the radius of the first that found no
// place, which ends it.
std::optional<double> place_batch(Workpiece& work, std::size_t count,
                                  const std::function<double()>& next_radius,
                                  const StepTerms& terms, std::size_t threads, Budget& budget);

}  // namespace ballpack
