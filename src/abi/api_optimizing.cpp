#include "abi/guard.hpp"
#include "abi/objectives.hpp"
#include "optimize/search.hpp"

using namespace ballpack;

namespace {

// Runs work that replaces the packing with better ones, and takes it all back if it fails.
template <class Work>
void improving(ballpack_context& context, Work work) {
  require_dimension(context);
  if (context.packing.size() == 0) return;
  Budget budget = budget_for(context);
  const Rules rules = context.rules();
  const std::unique_ptr<Objective> objective =
      make_objective({context.parameters, context.packing, rules, budget});
  for (std::size_t ball = 0; ball < std::min(rules.pinned, context.packing.size()); ++ball)
    check_walls(rules, ball, context.packing.center(ball), context.packing.radius(ball));
  Workers workers(static_cast<std::size_t>(context.parameters.threads));
  Incumbent incumbent(*objective, context.packing, budget);
  const std::size_t labelled_count = context.labelled_count;
  const auto improve = [&] {
    context.forget_placing();
    if (objective_of(context.parameters).labels_bits)
      context.labelled_count = context.packing.size();
    objective->prepare(incumbent, budget);
    if (context.packing.size() == 1 && objective->problem().is_free_to_turn()) {
      incumbent.offer({Layout(objective->problem().variables(), 0), 0});
    } else if (objective->problem().movable() > 0) {
      work(*objective, incumbent, workers, budget);
    }
    budget.report(1);
  };
  undoing_failure(context, improve, [&] {
    incumbent.restore();
    context.labelled_count = labelled_count;
  });
}

}  // namespace

ballpack_status ballpack_refine(ballpack_context* context) {
  return changing(context, [&] {
    improving(*context, [&](Objective& objective, Incumbent& incumbent, Workers& workers,
                            Budget& budget) { objective.refine(incumbent, workers, budget); });
  });
}

ballpack_status ballpack_search(ballpack_context* context) {
  return changing(context, [&] {
    const Parameters& parameters = context->parameters;
    const SearchSettings settings{static_cast<std::uint64_t>(parameters.seed),
                                  static_cast<std::size_t>(parameters.iterations),
                                  parameters.target, refines_with_ipopt(parameters)};
    try {
      improving(*context,
                [&](Objective& objective, Incumbent& incumbent, Workers& workers, Budget& budget) {
                  search(objective, settings, incumbent, workers, budget);
                });
    } catch (const Stopped&) {
      // The clock is a search's budget, not an interruption.
      if (context->cancelled) throw;
    }
  });
}
