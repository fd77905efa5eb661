#include "abi/objectives.hpp"

#include "greedy/settings.hpp"
#include "ipopt/full_model.hpp"
#include "objectives/balls/ball_objective.hpp"

namespace ballpack {
namespace {

ObjectiveName name_in(const Parameters& parameters) {
  return static_cast<ObjectiveName>(parameters.objective);
}

FullSolver full_solver([[maybe_unused]] const Parameters& parameters,
                       [[maybe_unused]] Model model) {
#ifdef BALLPACK_WITH_IPOPT
  if (refines_with_ipopt(parameters)) return std::bind_front(solve_full_model, model);
#endif
  return nullptr;
}

}  // namespace

bool refines_with_ipopt([[maybe_unused]] const Parameters& parameters) {
#ifdef BALLPACK_WITH_IPOPT
  return static_cast<Method>(parameters.solver) != Method::active_set;
#else
  return false;
#endif
}

bool makes_codebooks(const Parameters& parameters) {
  return name_in(parameters) != ObjectiveName::radius;
}

std::unique_ptr<Objective> make_objective(const Parameters& parameters, const Packing& packing) {
  if (name_in(parameters) == ObjectiveName::energy) {
    return std::make_unique<BallObjective>(packing, Goal::energy,
                                           full_solver(parameters, Model::energy));
  }
  return std::make_unique<BallObjective>(packing, Goal::radius,
                                         full_solver(parameters, Model::radius));
}

}  // namespace ballpack
