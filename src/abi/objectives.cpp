#include "abi/objectives.hpp"

#include "greedy/settings.hpp"
#include "ipopt/full_model.hpp"
#include "objectives/balls/ball_objective.hpp"
#include "runtime/names.hpp"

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

void require_equal_radii(const Parameters& parameters, const Packing& packing) {
  if (packing.smallest_radius() == packing.largest_radius()) return;
  throw Error(Fault::state, "the objective ",
              find_named(parameter_table(), "objective")->get_text(parameters),
              " needs equal radii, but these range from ", packing.smallest_radius(), " to ",
              packing.largest_radius());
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
  if (name_in(parameters) == ObjectiveName::angle) {
    require_equal_radii(parameters, packing);
    if (packing.dimension() == 1 && packing.size() > 2) {
      throw Error(Fault::state, "a sphere in one dimension has room for 2 centres, not ",
                  packing.size());
    }
    return std::make_unique<SphereObjective>(packing, full_solver(parameters, Model::angle));
  }
  if (name_in(parameters) == ObjectiveName::energy) {
    return std::make_unique<BallObjective>(packing, Goal::energy,
                                           full_solver(parameters, Model::energy));
  }
  return std::make_unique<BallObjective>(packing, Goal::radius,
                                         full_solver(parameters, Model::radius));
}

}  // namespace ballpack
