#pragma once

#include <memory>

#include "abi/parameters.hpp"
#include "geometry/lines.hpp"
#include "optimize/refine.hpp"

namespace ballpack {

// What an objective is given to work on.
struct Assignment {
  const Parameters& parameters;
  const Packing& packing;
  const Rules& rules;
  Budget& budget;
};

// One row of the table of objectives: all that the rest of `abi` knows of one.
struct ObjectiveKind {
  std::string_view name;
  std::unique_ptr<Objective> (*make)(const Assignment&);

  // What it needs.
  bool equal_radii = false;
  bool equal_probabilities = false;
  bool takes_rules = false;  // a container, a gap, a margin and pins

  // What it does.
  bool heeds_solver = false;        // or else it runs on our own, whatever `solver` says
  bool makes_codebooks = true;      // the centres matter more than the balls
  bool labels_bits = false;         // it depends on the balls' numbers as bit labels
  Scalars scalars = Scalars::none;  // of the lines that the centres stand for, in figures and files
};

// The words of the parameter `objective`, in the order of the table.
std::span<const std::string_view> objective_names();

const ObjectiveKind& objective_of(const Parameters& parameters);

// Throws if the objective does not apply to these balls.
std::unique_ptr<Objective> make_objective(const Assignment& task);

// Whether refine and search hand their local problems to Ipopt.
bool refines_with_ipopt(const Parameters& parameters);

// Whether the objectives mi and gmi can work on these balls; the second throws the reason if not.
bool is_shapeable(const Packing& packing);
void require_shapeable(const Parameters& parameters, const Packing& packing);

// Ipopt on the model of the objective radius, or none for our own method.
FullSolver radius_solver(const Parameters& parameters);

}  // namespace ballpack
