#pragma once

#include "optimize/decompress.hpp"
#include "objectives/balls/lattice_cuts.hpp"

namespace ballpack {

// How an episode without a parent begins.
enum class Start { random, symmetric, lattice, polytope };

// Those that suit the problem.
std::vector<Start> starts_for(const Problem& problem, const LatticeCuts& cuts);

// Prepares the layout that an episode hops from. Its shares and ranges are empirical.
struct FirstLayouts {
  Layout fresh(Start start, const LatticeCuts& cuts, Candidate& best, Budget& budget);

  // Short of melting, so that a good structure keeps its plan and mends its details.
  void reheat(Layout& x);

  const Problem& problem;
  Relaxer& relaxer;
  Random& random;
  double scale;  // about the objective's value
  std::size_t tries;
  std::size_t cooling_steps;

 private:
  double reach() const;
  void cool(Layout& x, double warmth, std::size_t steps);
  Layout squeezed(Layout x);
  Layout best_symmetric();
};

}  // namespace ballpack
