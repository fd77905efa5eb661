#include <utility>

#include "abi/guard.hpp"
#include "abi/solvers.hpp"
#include "optimize/search.hpp"

using namespace ballpack;

namespace {

// Runs work that replaces the packing with better ones, and takes it all back if it fails.
template <class Work>
void improving(ballpack_context& context, Work work) {
  require_dimension(context);
  if (context.packing.size() == 0) return;
  Budget budget = budget_for(context);
  const Problem problem(context.packing, static_cast<Objective>(context.parameters.objective));
  Placer placer = std::exchange(context.placer, {});
  context.index = {};
  Incumbent incumbent(problem, context.packing, budget);
  try {
    incumbent.center_energy();
    if (problem.count() == 1) {
      incumbent.offer({Layout(problem.variables(), 0), 0});
    } else {
      work(problem, incumbent, budget);
    }
    budget.report(1);
  } catch (const Stopped&) {
    throw;
  } catch (...) {
    incumbent.restore();
    context.placer = std::move(placer);
    throw;
  }
}

}  // namespace

ballpack_status ballpack_refine(ballpack_context* context) {
  return changing(context, [&] {
    improving(*context, [&](const Problem& problem, Incumbent& incumbent, Budget& budget) {
      refine(problem, full_solver(context->parameters), incumbent, budget);
    });
  });
}

ballpack_status ballpack_search(ballpack_context* context) {
  return changing(context, [&] {
    const Parameters& parameters = context->parameters;
    const SearchSettings settings{static_cast<std::uint64_t>(parameters.seed),
                                  static_cast<std::size_t>(parameters.threads),
                                  static_cast<std::size_t>(parameters.iterations),
                                  parameters.target, full_solver(parameters)};
    improving(*context, [&](const Problem& problem, Incumbent& incumbent, Budget& budget) {
      try {
        search(problem, settings, incumbent, budget);
      } catch (const Stopped&) {
        if (budget.cancelled()) throw;  // The clock is a search's budget, not an interruption.
      }
    });
  });
}
