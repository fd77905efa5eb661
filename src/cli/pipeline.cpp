#include "cli/pipeline.hpp"

#include <algorithm>
#include <bit>
#include <cstdio>

#include "cli/containers.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/rates.hpp"
#include "cli/report.hpp"

namespace ballpack::cli {
namespace {

void normalize(const Options& options, const Context& context) {
  if (!options.normalize) return;
  context.check_usage(ballpack_normalize(context.get(), options.normalize->first.c_str(),
                                         options.normalize->second));
}

// The files are rewritten every few seconds, so that a kill loses little.
ballpack_status optimize(const Options& options, const Context& context, const char* activity,
                         ballpack_status (*work)(ballpack_context*)) {
  if (interrupted()) return BALLPACK_STOPPED;
  const Progress progress(context, activity, [&] {
    if (options.outputs.paths.empty()) return;
    const Context copy = context.clone();
    normalize(options, copy);
    options.outputs.write_files(copy);
  });
  return context.check(work(context.get()));
}

// A count that cannot be labelled is a slip, unless the placing ended early.
bool will_label(const Options& options, const Context& context, ballpack_status status) {
  if (!options.label) return false;
  if (context.count() > 1 && std::has_single_bit(context.count())) return true;
  const std::string cause =
      "bit labels need a count that is a power of two, not " + std::to_string(context.count());
  if (status == BALLPACK_OK) throw UsageError(cause);
  std::fprintf(stderr, "ballpack: not labelled: %s\n", cause.c_str());
  return false;
}

}  // namespace

// Two balls, the largest and the smallest, stand in for all.
void rehearse(const Options& options, const Context& context) {
  std::vector<double> radii = context.radii();
  if (radii.empty()) radii.push_back(context.number("radius"));
  const auto [smallest, largest] = std::minmax_element(radii.begin(), radii.end());
  const double extremes[] = {*largest, *smallest};
  const Context trial;
  trial.set("dimension", context.parameter("dimension"));
  trial.set_container(context.container());
  for (const char* rule : {"gap", "margin"}) trial.set(rule, context.parameter(rule));
  const Overflow overflow(trial);
  // Balls that are too wide for the container are for the real placing to refuse.
  if (ballpack_insert(trial.get(), 2, extremes) != BALLPACK_OK) return;
  if (context.holds_lines()) {
    // One line, which any dimension holds, brings up what the objective refuses.
    trial.set("objective", context.parameter("objective"));
    if (*smallest == *largest) trial.check(ballpack_truncate(trial.get(), 1));
    trial.check_usage(ballpack_refine(trial.get()));
  }
  options.outputs.check(trial);
  if (!options.search_seconds.empty()) trial.set("time_limit", options.search_seconds);
  if (trial.count() > 1) normalize(options, trial);
}

void finish(const Options& options, const Context& context, ballpack_status status) {
  const bool all_placed = status == BALLPACK_OK;
  const bool label = will_label(options, context, status);
  if (options.refine) {
    status = std::max(status, optimize(options, context, "refining", ballpack_refine));
  }
  const bool fills = options.command == "fill";
  if (fills || !options.search_seconds.empty()) {
    const std::string limit = context.parameter("time_limit");
    if (!options.search_seconds.empty()) context.set("time_limit", options.search_seconds);
    status = std::max(
        status, optimize(options, context, "searching", fills ? ballpack_fill : ballpack_search));
    context.set("time_limit", limit);
  }
  if (label) {
    const Progress progress(context, "labelling");
    context.check(ballpack_label(context.get()));
  }
  normalize(options, context);
  options.outputs.write(context);

  Report report;
  report.add_figures(context);
  if (const std::string kind = rate_objective(context);
      !kind.empty() && shaping_obstacle(context, context.count()).empty()) {
    report.add("required_snr_" + kind + "_db", required_snr(context, kind));
  }
  if (!fills) tell_whether_they_fit(context, all_placed, "in the best packing found", report);
  report.add("status", ballpack_status_name(status));
  report.print(options.json, options.outputs.use_standard_output() ? stderr : stdout);
}

}  // namespace ballpack::cli
