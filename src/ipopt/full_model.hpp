#pragma once

#include "optimize/problem.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// What the model minimises: the container's radius, the sum of ‖xᵢ‖², or the radius of a container
// that all balls touch.
enum class Model { radius, energy, angle };

// The paper's full model on Ipopt. Each centre stays in a box about its start, so that only near
// pairs need a constraint; true if one ended on its box.
bool solve_full_model(Model model, const Problem& problem, Layout& x, Budget& budget);

}  // namespace ballpack
