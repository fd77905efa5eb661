#include "abi/guard.hpp"
#include "abi/objectives.hpp"
#include "abi/placing.hpp"
#include "abi/solvers.hpp"
#include "fill/fill.hpp"
#include "geometry/limits.hpp"

using namespace ballpack;

namespace {

// Once no more fit, balls of twice the radius cover the container's inner part.
void check_room(const ballpack_context& context, const Rules& rules, double limit) {
  const Parameters& parameters = context.parameters;
  if (limit == infinity)
    throw Error(Fault::state, "fill needs a container, and max_radius is none");
  check_placing(context, View(&parameters.radius, 1));
  const auto dimension = static_cast<double>(parameters.dimension);
  const double radius = rules.spaced(parameters.radius);
  const double least = rules.container.is_ball()
                           ? std::pow(std::max(limit / radius - 1, 0.0) / 2, dimension)
                           : std::exp(rules.container.log_volume(limit) -
                                      dimension * std::log(4 * radius + 2 * rules.margin));
  if (least * dimension > max_coordinates && parameters.time_limit == infinity) {
    throw Error(Fault::limit,
                "the container has room for more than 2^28 coordinates; set time_limit to fill a "
                "part of it");
  }
}

}  // namespace

ballpack_status ballpack_fill(ballpack_context* context) {
  return changing(context, [&] {
    require_dimension(*context);
    const Parameters& parameters = context->parameters;
    const Rules rules = context->rules();
    const double limit = rules.size_limit(parameters.max_radius);
    check_room(*context, rules, limit);
    const FillSettings settings{rules,
                                parameters.radius,
                                limit,
                                placer_settings(parameters),
                                static_cast<std::size_t>(parameters.threads),
                                static_cast<std::size_t>(parameters.iterations),
                                radius_solver(parameters)};
    Budget budget = budget_for(*context);
    Packing before = context->packing;
    const auto work = [&] {
      if (!ends_stopped([&] { fill(*context, settings, budget); })) return budget.report(1);
      if (budget.cancelled()) throw Stopped{};  // The clock is its budget, not an interruption.
    };
    undoing_failure(*context, work, [&] { context->packing = std::move(before); });
    if (container_size(context->packing, rules) > limit) {
      throw Full{to_text("the ", context->packing.size(),
                         " balls that the context held found no packing inside ",
                         name_of_limit(*context))};
    }
  });
}
