#pragma once

#include <memory>

#include "abi/parameters.hpp"
#include "optimize/refine.hpp"

// Wires the `objective` parameter to its implementations.
namespace ballpack {

// In the order of the parameter's words.
enum class ObjectiveName { radius, energy, angle, mi, gmi };

// Whether refine and search hand their local problems to Ipopt.
bool refines_with_ipopt(const Parameters& parameters);

// Whether the centres matter more than the balls.
bool makes_codebooks(const Parameters& parameters);

// Whether the balls' numbers are bit labels that the objective depends on.
bool is_bit_wise(const Parameters& parameters);

// Whether the objectives mi and gmi can work on these balls; the second throws the reason if not.
bool is_shapeable(const Packing& packing);
void require_shapeable(const Parameters& parameters, const Packing& packing);

// Ipopt on the model of the objective radius, or none for our own method.
FullSolver radius_solver(const Parameters& parameters);

// Throws if the objective does not apply to these balls.
std::unique_ptr<Objective> make_objective(const Parameters& parameters, const Packing& packing,
                                          const Rules& rules, Budget& budget);

}  // namespace ballpack
