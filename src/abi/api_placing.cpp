#include <algorithm>

#include "abi/guard.hpp"
#include "abi/placing.hpp"
#include "abi/solvers.hpp"
#include "geometry/adopt.hpp"
#include "geometry/exact.hpp"
#include "geometry/limits.hpp"
#include "greedy/largest_first.hpp"
#include "io/formats.hpp"
#include "io/text/column_names.hpp"
#include "runtime/names.hpp"

using namespace ballpack;

namespace {

// Runs work that only appends balls, and takes it all back if it fails.
template <class Work>
void growing(ballpack_context& context, Work work) {
  const std::size_t count = context.packing.size();
  undoing_failure(context, work, [&] {
    context.packing.truncate(count);
    context.names.truncate(count);
  });
}

View radii_or_default(const ballpack_context& context, std::size_t count, const double* radii) {
  require_dimension(context);
  check_count(context.packing, count);
  return radii != nullptr || count == 0 ? View(radii, count) : View(&context.parameters.radius, 1);
}

void check_sizes(const ballpack_context& context, View radii) {
  if (radii.empty()) return;
  require_equal_probabilities(context.packing, "adding balls");
  check_radii(context.packing, radii);
  check_width(context.rules(), *std::max_element(radii.begin(), radii.end()));
}

void place(ballpack_context& context, std::size_t count, const Outlook& outlook, Budget& budget,
           const std::function<double()>& next_radius) {
  const Parameters& parameters = context.parameters;
  const Rules rules = context.rules();
  const PlacerSettings settings = placer_settings(parameters);
  const StepTerms terms{rules, settings, rules.size_limit(parameters.max_radius), outlook};
  if (const auto radius =
          place_batch(context, count, next_radius, terms, parameters.threads, budget))
    throw Full{
        to_text("a ball of radius ", *radius, " found no place inside ", name_of_limit(context))};
}

void place_largest_first(ballpack_context& context, View radii, const BallNames& names,
                         Budget& budget) {
  const std::size_t first = context.packing.size();
  LargestFirst queue(radii);
  std::exception_ptr early_end;
  try {
    place(context, radii.size(), outlook_of(radii, first), budget, [&] { return queue.next(); });
  } catch (const Stopped&) {
    early_end = std::current_exception();
  } catch (const Full&) {
    early_end = std::current_exception();
  }
  BallList turns = queue.turns_in_given_order(context.packing.size() - first);
  for (std::size_t given = 0, ball = first; given < turns.size() && names.any(); ++given) {
    if (turns[given] != LargestFirst::no_turn) context.names.set(ball++, names.shared(given));
  }
  std::erase(turns, LargestFirst::no_turn);
  if (!std::is_sorted(turns.begin(), turns.end())) {
    context.packing.reorder(first, turns);
    context.forget_placing();
  }
  if (early_end) std::rethrow_exception(early_end);
}

void insert(ballpack_context& context, std::size_t count, const double* radii, Budget& budget,
            const BallNames& names = {}) {
  check_placing(context, radii_or_default(context, count, radii));
  growing(context, [&] {
    if (radii != nullptr) return place_largest_first(context, {radii, count}, names, budget);
    const double radius = context.parameters.radius;
    place(context, count, {radius}, budget, [&] { return radius; });
  });
}

}  // namespace

void ballpack::check_placing(const ballpack_context& context, View radii) {
  check_sizes(context, radii);
  if (static_cast<Method>(context.parameters.solver) == Method::paper &&
      !context.container.is_ball()) {
    throw Error(Fault::state, "the solver paper places balls in a ball only, not in the container ",
                in_quotes(context.container.text()));
  }
}

std::string ballpack::name_of_limit(const ballpack_context& context) {
  const double limit = context.parameters.max_radius;
  return limit < infinity ? to_text("max_radius ", limit)
                          : "the container " + in_quotes(context.container.text());
}

ballpack_status ballpack_step(ballpack_context* context, double* center) {
  return changing(context, [&] {
    Budget budget = budget_for(*context);
    insert(*context, 1, nullptr, budget);
    const View placed = context->packing.center(context->packing.size() - 1);
    if (center != nullptr) std::copy(placed.begin(), placed.end(), center);
  });
}

ballpack_status ballpack_insert(ballpack_context* context, size_t count, const double* radii) {
  return changing(context, [&] {
    Budget budget = budget_for(*context);
    insert(*context, count, radii, budget);
  });
}

ballpack_status ballpack_insert_from_file(ballpack_context* context, const char* path) {
  return changing(context, [&] {
    Budget budget = budget_for(*context);
    InputFile file(required(path, "path"), budget);
    const Hints hints{names_in_columns(context->parameters.columns), context->packing.dimension(),
                      true};
    const Contents sizes = read_with(choose_reader(path, nullptr), file, hints);
    std::string before = std::exchange(context->reading, account_of(sizes, file));
    try {
      insert(*context, sizes.radii.size(), sizes.radii.data(), budget, sizes.names);
    } catch (const std::exception&) {
      context->reading = std::move(before);
      throw;
    }
  });
}

ballpack_status ballpack_add(ballpack_context* context, size_t count, const double* centers,
                             const double* radii) {
  return changing(context, [&] {
    if (count > 0) required(centers, "centers");
    check_sizes(*context, radii_or_default(*context, count, radii));
    const Rules rules = context->rules();
    Packing& packing = context->packing;
    const std::size_t dimension = packing.dimension();
    check_centers(packing, {centers, count * dimension});
    growing(*context, [&] {
      Budget budget = budget_for(*context);
      context->index.catch_up(packing, budget);
      for (std::size_t i = 0; i < count; ++i) {
        budget.poll();
        const View center(centers + i * dimension, dimension);
        const double radius = radii != nullptr ? radii[i] : context->parameters.radius;
        check_walls(rules, packing.size(), center, radius);
        if (const auto other = adopt(packing, context->index, center, radius, rules.gap)) {
          const double apart =
              surface_gap(center, radius, packing.center(*other), packing.radius(*other));
          if (apart >= 0) refuse_gap(rules, *other, packing.size(), apart);
          throw Error(Fault::overlap, "balls ", *other, " and ", packing.size(),
                      " overlap: their centres are ", distance(center, packing.center(*other)),
                      " apart, and their radii sum to ", radius + packing.radius(*other));
        }
        budget.report(static_cast<double>(i + 1) / static_cast<double>(count));
      }
    });
  });
}

ballpack_status ballpack_truncate(ballpack_context* context, size_t count) {
  return changing(context, [&] {
    const std::size_t held = context->packing.size();
    if (count > held) throw Error(Fault::range, "cannot keep ", count, " balls of ", held);
    if (count == held) return;
    if (count > 0) require_equal_probabilities(context->packing, "keeping some of the balls");
    context->packing.truncate(count);
    context->names.truncate(count);
    context->labelled_count = 0;
    context->forget_placing();
  });
}
