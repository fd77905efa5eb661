#include <algorithm>

#include "abi/figure_table.hpp"
#include "abi/guard.hpp"
#include "abi/objectives.hpp"
#include "geometry/close_pairs.hpp"
#include "runtime/names.hpp"

using namespace ballpack;

namespace {

void copy_balls(const Packing& packing, View values, std::size_t width, std::size_t first,
                std::size_t count, double* out) {
  if (first > packing.size() || count > packing.size() - first) {
    throw Error(Fault::range, "a count of ", count, " from ball ", first,
                " passes the end: ", packing.size(), " are held");
  }
  if (count > 0) std::copy_n(&values[first * width], count * width, required(out, "out"));
}

}  // namespace

size_t ballpack_count(const ballpack_context* context) {
  return context != nullptr ? context->packing.size() : 0;
}

ballpack_status ballpack_get_centers(const ballpack_context* context, size_t first, size_t count,
                                     double* out) {
  return reading(context, [&] {
    const Packing& packing = context->packing;
    copy_balls(packing, packing.centers(), packing.dimension(), first, count, out);
  });
}

ballpack_status ballpack_get_radii(const ballpack_context* context, size_t first, size_t count,
                                   double* out) {
  return reading(context, [&] {
    copy_balls(context->packing, context->packing.radii(), 1, first, count, out);
  });
}

ballpack_status ballpack_get_unit_vectors(const ballpack_context* context, double* out) {
  return reading(context, [&] {
    const Packing& packing = context->packing;
    copy_balls(packing, unit_vectors(packing), packing.dimension(), 0, packing.size(), out);
  });
}

ballpack_status ballpack_measure(const ballpack_context* context, const char* figure, double* out) {
  return reading(context, [&] {
    const Figure& entry = require_named(figure_table(), required(figure, "figure"), "figure");
    required(out, "out");
    Budget budget = quiet_budget_for(*context);
    *out = entry.compute(
        {context->packing, context->rules(), objective_of(context->parameters).scalars, budget});
  });
}

ballpack_status ballpack_tightest_pair(const ballpack_context* context, size_t* pair, double* gap) {
  return reading(context, [&] {
    required(pair, "pair");
    required(gap, "gap");
    const Balls balls = balls_of(context->packing);
    if (balls.size() < 2) throw Error(Fault::state, "a pair needs two balls, not ", balls.size());
    Budget budget = quiet_budget_for(*context);
    const BallPair tightest = tightest_pair(balls, budget);
    pair[0] = tightest.earlier;
    pair[1] = tightest.later;
    *gap = gap_of(balls, tightest);
  });
}

const char* ballpack_figure_name(size_t index) {
  return index < figure_table().size() ? figure_table()[index].name : nullptr;
}

const char* ballpack_figure_help(const char* name) {
  const Figure* figure = name != nullptr ? find_named(figure_table(), name) : nullptr;
  return figure != nullptr ? figure->help : nullptr;
}
