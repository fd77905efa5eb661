#pragma once

#include <memory>

#include "abi/parameters.hpp"
#include "optimize/objective.hpp"

// Wires the `objective` parameter to its implementations.
namespace ballpack {

// In the order of the parameter's words.
enum class ObjectiveName { radius, energy, angle };

// Whether refine and search hand their local problems to Ipopt.
bool refines_with_ipopt(const Parameters& parameters);

// Whether the centres matter more than the balls.
bool makes_codebooks(const Parameters& parameters);

// Throws if the objective does not apply to these balls.
std::unique_ptr<Objective> make_objective(const Parameters& parameters, const Packing& packing);

}  // namespace ballpack
