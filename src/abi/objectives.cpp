#include "abi/objectives.hpp"

#include "ballpack/ballpack.h"
#include "geometry/limits.hpp"
#include "greedy/settings.hpp"
#include "ipopt/full_model.hpp"
#include "objectives/balls/ball_objective.hpp"
#include "objectives/information/information_objective.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

ObjectiveName name_in(const Parameters& parameters) {
  return static_cast<ObjectiveName>(parameters.objective);
}

std::string objective_in(const Parameters& parameters) {
  return find_named(parameter_table(), "objective")->get_text(parameters);
}

bool is_a_rate(const Parameters& parameters) {
  return name_in(parameters) == ObjectiveName::mi || is_bit_wise(parameters);
}

FullSolver full_solver([[maybe_unused]] const Parameters& parameters,
                       [[maybe_unused]] Model model) {
#ifdef BALLPACK_WITH_IPOPT
  if (static_cast<Method>(parameters.solver) != Method::active_set)
    return std::bind_front(solve_full_model, model);
#endif
  return nullptr;
}

void require_equal_radii(const Parameters& parameters, const Packing& packing) {
  if (packing.smallest_radius() == packing.largest_radius()) return;
  throw Error(Fault::state, "the objective ", objective_in(parameters),
              " needs equal radii, but these range from ", packing.smallest_radius(), " to ",
              packing.largest_radius());
}

}  // namespace

bool refines_with_ipopt([[maybe_unused]] const Parameters& parameters) {
#ifdef BALLPACK_WITH_IPOPT
  return static_cast<Method>(parameters.solver) != Method::active_set && !is_a_rate(parameters);
#else
  return false;
#endif
}

bool makes_codebooks(const Parameters& parameters) {
  return name_in(parameters) != ObjectiveName::radius;
}

bool is_bit_wise(const Parameters& parameters) {
  return name_in(parameters) == ObjectiveName::gmi;
}

bool is_shapeable(const Packing& packing) {
  return packing.smallest_radius() == packing.largest_radius() &&
         packing.size() <= BALLPACK_MAX_SHAPED_COUNT &&
         packing.centers().size() <= BALLPACK_MAX_SHAPED_COORDINATES;
}

void require_shapeable(const Parameters& parameters, const Packing& packing) {
  require_equal_radii(parameters, packing);
  if (is_shapeable(packing)) return;
  throw Error(Fault::limit, "the objectives mi and gmi take up to ", BALLPACK_MAX_SHAPED_COUNT,
              " points and ", BALLPACK_MAX_SHAPED_COORDINATES, " coordinates in all; ",
              packing.size(), " points in ", packing.dimension(), " dimensions would take hours");
}

std::unique_ptr<Objective> make_objective(const Parameters& parameters, const Packing& packing,
                                          const Rules& rules, Budget& budget) {
  if (makes_codebooks(parameters) && !rules.are_plain()) {
    throw Error(Fault::state, "the objective ", objective_in(parameters), " takes no ",
                name_of_first_rule(rules), "; that serves placing, fill and the objective radius");
  }
  if (is_a_rate(parameters)) {
    require_shapeable(parameters, packing);
    const Receiver receiver = is_bit_wise(parameters) ? Receiver::bit_wise : Receiver::symbol_wise;
    return std::make_unique<InformationObjective>(
        packing, receiver, static_cast<Shaping>(parameters.shaping), parameters.code_rate, budget);
  }
  if (name_in(parameters) == ObjectiveName::angle) {
    require_equal_radii(parameters, packing);
    if (packing.dimension() == 1 && packing.size() > 2) {
      throw Error(Fault::state, "a sphere in one dimension has room for 2 centres, not ",
                  packing.size());
    }
    return std::make_unique<SphereObjective>(packing, full_solver(parameters, Model::angle));
  }
  if (name_in(parameters) == ObjectiveName::energy) {
    require_equal_probabilities(packing, "the objective energy");
    return std::make_unique<BallObjective>(packing, rules, Goal::energy,
                                           full_solver(parameters, Model::energy));
  }
  return std::make_unique<BallObjective>(packing, rules, Goal::radius, radius_solver(parameters));
}

FullSolver radius_solver(const Parameters& parameters) {
  return full_solver(parameters, Model::radius);
}

}  // namespace ballpack
