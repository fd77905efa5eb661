#include "abi/objectives.hpp"

#include "ballpack/ballpack.h"
#include "geometry/limits.hpp"
#include "greedy/settings.hpp"
#include "ipopt/full_model.hpp"
#include "objectives/balls/ball_objective.hpp"
#include "objectives/information/information_objective.hpp"
#include "objectives/lines/line_objective.hpp"

namespace ballpack {
namespace {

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
  throw Error(Fault::state, "the objective ", objective_of(parameters).name,
              " needs equal radii, but these range from ", packing.smallest_radius(), " to ",
              packing.largest_radius());
}

std::unique_ptr<Objective> make_radius(const Assignment& task) {
  return std::make_unique<BallObjective>(task.packing, task.rules, Goal::radius,
                                         radius_solver(task.parameters));
}

std::unique_ptr<Objective> make_energy(const Assignment& task) {
  return std::make_unique<BallObjective>(task.packing, task.rules, Goal::energy,
                                         full_solver(task.parameters, Model::energy));
}

std::unique_ptr<Objective> make_angle(const Assignment& task) {
  if (task.packing.dimension() == 1 && task.packing.size() > 2) {
    throw Error(Fault::state, "a sphere in one dimension has room for 2 centres, not ",
                task.packing.size());
  }
  return std::make_unique<SphereObjective>(task.packing,
                                           full_solver(task.parameters, Model::angle));
}

template <Receiver Kind>
std::unique_ptr<Objective> make_rate(const Assignment& task) {
  const Parameters& parameters = task.parameters;
  require_shapeable(parameters, task.packing);
  return std::make_unique<InformationObjective>(task.packing, Kind,
                                                static_cast<Shaping>(parameters.shaping),
                                                parameters.code_rate, task.budget);
}

std::unique_ptr<Objective> make_lines(const Assignment& task) {
  return std::make_unique<LineObjective>(task.packing, objective_of(task.parameters).scalars);
}

constexpr ObjectiveKind all_objectives[] = {
    {.name = "radius",
     .make = make_radius,
     .takes_rules = true,
     .heeds_solver = true,
     .makes_codebooks = false},
    {.name = "energy", .make = make_energy, .equal_probabilities = true, .heeds_solver = true},
    {.name = "angle", .make = make_angle, .equal_radii = true, .heeds_solver = true},
    {.name = "mi", .make = make_rate<Receiver::symbol_wise>, .equal_radii = true},
    {.name = "gmi",
     .make = make_rate<Receiver::bit_wise>,
     .equal_radii = true,
     .labels_bits = true},
    {.name = "lines", .make = make_lines, .equal_radii = true, .scalars = Scalars::real},
    {.name = "complex_lines", .make = make_lines, .equal_radii = true, .scalars = Scalars::complex},
};

constexpr auto all_objective_names = [] {
  std::array<std::string_view, std::size(all_objectives)> names;
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = all_objectives[i].name;
  return names;
}();

}  // namespace

std::span<const std::string_view> objective_names() {
  return all_objective_names;
}

const ObjectiveKind& objective_of(const Parameters& parameters) {
  return all_objectives[parameters.objective];
}

std::unique_ptr<Objective> make_objective(const Assignment& task) {
  const ObjectiveKind& kind = objective_of(task.parameters);
  if (!kind.takes_rules && !task.rules.are_plain()) {
    throw Error(Fault::state, "the objective ", kind.name, " takes no ",
                name_of_first_rule(task.rules),
                "; that serves placing, fill and the objective radius");
  }
  if (kind.equal_radii) require_equal_radii(task.parameters, task.packing);
  if (kind.equal_probabilities)
    require_equal_probabilities(task.packing, to_text("the objective ", kind.name));
  return kind.make(task);
}

bool refines_with_ipopt(const Parameters& parameters) {
  return objective_of(parameters).heeds_solver && radius_solver(parameters) != nullptr;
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

FullSolver radius_solver(const Parameters& parameters) {
  return full_solver(parameters, Model::radius);
}

}  // namespace ballpack
