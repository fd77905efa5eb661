#pragma once

#include "objectives/sphere/derived_starts.hpp"
#include "objectives/sphere/orbit_archive.hpp"
#include "objectives/sphere/soft_code.hpp"
#include "optimize/objective.hpp"
#include "optimize/relaxer.hpp"

namespace ballpack {

// How an episode without a parent begins.
enum class CodeStart { random, derived, small_groups, large_groups, known_groups };

// Prepares the layout that an episode hops from.
struct CodeStarts {
  // Screened. Its estimate is infinite if this kind of start found nothing.
  Elite fresh(CodeStart start, const DerivedCodes& known);

  // Short of melting, so that a good structure keeps its plan and mends its details.
  void reheat(Layout& x);

  const SphereProblem& problem;
  OrbitArchive& archive;
  Relaxer& relaxer;
  Random& random;
  double scale;      // about the objective's value
  std::size_t hops;  // the work that it may do

 private:
  void cool(Layout& x, double warmth);
  Layout random_layout();
  Code from_orbits(CodeStart start);
  void consider(Layout x, double softness, Elite& best);
};

}  // namespace ballpack
