#pragma once

#include <array>

#include "greedy/step_problem.hpp"

namespace ballpack {

// The step for equal circles about a central one, in closed form.
//
// Two sites of the hexagonal lattice that one more circle can touch are 1, √3 or 2 diameters apart,
// and that circle then lies on the lattice too. So once two circles touch, every pocket is a site,
// and the best is the vacant site nearest to the target.
//
// This is a cache: whether it serves depends on the balls and the target alone.
class Honeycomb {
 public:
  // False unless the balls are those that such steps would have placed. Between calls the packing
  // may only have grown, and the target must stay.
  bool find(const StepProblem& problem, Place& place);

 private:
  struct Site {
    double depth;  // the squared distance from the target
    std::array<double, 2> center;

    bool operator>(const Site& other) const {
      return depth != other.depth ? depth > other.depth : center > other.center;
    }
  };

  bool begin(const StepProblem& problem);
  const Site& next_site(View target);
  void list_ring(View target);

  bool serves_ = true;
  std::size_t matched_ = 0;        // balls that are known to be in their sites
  std::array<double, 2> first_{};  // the second ball's centre, which spans the lattice
  long long listed_ = 0;           // all sites of a smaller squared norm, in diameters
  std::vector<Site> ring_;         // the vacant ones of those, best last
};

}  // namespace ballpack
