#include "abi/guard.hpp"
#include "abi/objectives.hpp"
#include "abi/placing.hpp"
#include "geometry/limits.hpp"
#include "optimize/search.hpp"
#include "runtime/finite.hpp"

using namespace ballpack;

namespace {

// Adds some balls to a copy, wherever they land, and searches for a packing of them all that fits
// the container. The context only ever takes one that does.
class Filling {
 public:
  Filling(ballpack_context& context, Budget& budget)
      : context_(context),
        parameters_(context.parameters),
        budget_(budget),
        workers_(static_cast<std::size_t>(parameters_.threads)),
        hops_left_(static_cast<std::size_t>(parameters_.iterations)) {}

  void run() {
    if (context_.packing.container_radius() > parameters_.max_radius && !fits_with(0, false))
      return;
    place_all_that_fit();
    // Constructions cost little, so they try many balls at once: twice as many after a success, and
    // half as many from the first failure on.
    bool growing = true;
    for (std::size_t more = 1 + context_.packing.size() / 1024; more > 0;
         more = growing ? 2 * more : more / 2) {
      growing = fits_with(more, true) && growing;
    }
    while (fits_with(1, false)) place_all_that_fit();
  }

 private:
  std::size_t room() const {
    return max_coordinates / context_.packing.dimension() - context_.packing.size();
  }

  void place_all_that_fit() {
    const Budget::Share share(budget_, done_, done_);
    try {
      while (room() > 0)
        insert_equal(context_, std::min<std::size_t>(room(), 1 + context_.packing.size()), budget_);
    } catch (const Full&) {
      return;
    }
  }

  Packing with_more(std::size_t more) {
    ballpack_context trial;
    trial.parameters = parameters_;
    trial.parameters.max_radius = infinity;
    trial.packing = context_.packing;
    const Budget::Share share(budget_, done_, done_);
    insert_equal(trial, more, budget_);
    return std::move(trial.packing);
  }

  bool fits_with(std::size_t more, bool lead_only) {
    if (more > room() || parameters_.radius > parameters_.max_radius ||
        (parameters_.iterations != 0 && hops_left_ == 0))
      return false;
    Packing trial = with_more(more);
    const std::unique_ptr<Objective> objective = make_radius_objective(parameters_, trial);
    if (objective->proven_least(trial) > parameters_.max_radius * (1 + 1e-12)) return false;
    Incumbent incumbent(*objective, trial, budget_);
    // Without a clock there is no telling how many searches will follow.
    const bool timed = is_finite(budget_.seconds());
    const double from = done_;
    if (!timed && !lead_only) done_ += (1 - done_) / 4;
    const Budget::Share share(budget_, timed ? 0 : from, timed ? 1 : done_);
    const SearchSettings settings{static_cast<std::uint64_t>(parameters_.seed), hops_left_,
                                  parameters_.max_radius, refines_with_ipopt(parameters_),
                                  lead_only};
    try {
      if (trial.size() == 1) incumbent.offer({Layout(objective->problem().variables(), 0), 0});
      hops_left_ -=
          std::min(hops_left_, search(*objective, settings, incumbent, workers_, budget_));
    } catch (const Stopped&) {
      // A search also ends its budget when it reaches its target.
      budget_.resume();
      if (trial.container_radius() > parameters_.max_radius) throw;
    }
    if (trial.container_radius() > parameters_.max_radius) return false;
    context_.packing = std::move(trial);
    context_.forget_placing();
    budget_.report(timed ? std::min(budget_.elapsed() / budget_.seconds(), 1.0) : 1);
    return true;
  }

  ballpack_context& context_;
  const Parameters& parameters_;
  Budget& budget_;
  Workers workers_;
  std::size_t hops_left_;  // 0 from the start is automatic
  double done_ = 0;
};

// Once no more fit, balls of twice the radius cover the container's inner part.
void check_container(const ballpack_context& context) {
  const Parameters& parameters = context.parameters;
  require_dimension(context);
  if (parameters.max_radius == infinity)
    throw Error(Fault::state, "fill needs a container, and max_radius is none");
  check_radii(context.packing, View(&parameters.radius, 1));
  const auto dimension = static_cast<double>(parameters.dimension);
  const double least =
      std::pow(std::max(parameters.max_radius / parameters.radius - 1, 0.0) / 2, dimension);
  if (least * dimension > max_coordinates && parameters.time_limit == infinity) {
    throw Error(Fault::limit,
                "the container has room for more than 2^28 coordinates; set time_limit to fill a "
                "part of it");
  }
}

}  // namespace

ballpack_status ballpack_fill(ballpack_context* context) {
  return changing(context, [&] {
    check_container(*context);
    Budget budget = budget_for(*context);
    Packing before = context->packing;
    Placer::Memory memory = context->placer.memory();
    try {
      Filling(*context, budget).run();
      budget.report(1);
    } catch (const Stopped&) {
      if (budget.cancelled()) throw;  // The clock is its budget, not an interruption.
    } catch (...) {
      context->packing = std::move(before);
      context->index = {};
      context->placer = Placer(std::move(memory));
      throw;
    }
    if (context->packing.container_radius() > context->parameters.max_radius) {
      throw Full{to_text("the ", context->packing.size(),
                         " balls that the context held found no packing inside max_radius ",
                         context->parameters.max_radius)};
    }
  });
}
