#include "cli/commands.hpp"

#include <cstdio>
#include <filesystem>

#include "cli/containers.hpp"
#include "cli/interrupt.hpp"
#include "cli/pipeline.hpp"
#include "cli/progress.hpp"
#include "cli/rates.hpp"
#include "cli/report.hpp"
#include "cli/streams.hpp"
#include "io/paths.hpp"

namespace ballpack::cli {
namespace {

// The library says how it understood the file; the user hears of it if anything was guessed or
// passed over.
template <class Read>
ballpack_status read_input(const std::string& given, const Context& context, Read read) {
  const Input input(given);
  const ballpack_status status = read(input.path().c_str());
  if (status == BALLPACK_ERROR_NAME) context.check_usage(status);
  if (status < 0) throw Failure(input.renamed_in(ballpack_last_error(context.get())));
  std::string reading = ballpack_last_reading(context.get());
  if (reading.find('\n') == std::string::npos) return status;
  for (std::size_t at = 0; (at = reading.find('\n', at)) != std::string::npos;)
    reading.insert(++at, "  ");
  std::fprintf(stderr, "%sballpack: %s: %s\n", stderr_is_terminal() ? "\r\033[K" : "",
               input.name().c_str(), reading.c_str());
  return status;
}

ballpack_status place(const Options& options, const Context& context) {
  const std::size_t pinned = context.count();
  std::optional<Overflow> overflow;
  if (options.refine || !options.search_seconds.empty()) overflow.emplace(context);
  const Progress progress(context, "placing");
  const ballpack_status status =
      options.radii_file.empty()
          ? context.check_usage(ballpack_insert(context.get(), *options.count, nullptr))
          : read_input(options.radii_file, context, [&](const char* path) {
              return ballpack_insert_from_file(context.get(), path);
            });
  if (status != BALLPACK_OK) {
    std::fprintf(stderr, "ballpack: placed only %zu balls: %s\n", context.count(),
                 ballpack_last_error(context.get()));
  } else if (options.count && *options.count != context.count() - pinned) {
    throw UsageError("-n is " + std::to_string(*options.count) + ", but " + options.radii_file +
                     " lists " + std::to_string(context.count() - pinned) + " radii");
  }
  return status;
}

// Only the file's balls and names count. `columns` is meant for the table of sizes.
void pin_balls(const Options& options, const Context& context) {
  if (options.pinned_file.empty()) return;
  const Context file;
  file.set("dimension", context.parameter("dimension"));
  read_input(options.pinned_file, file,
             [&](const char* path) { return ballpack_load(file.get(), path, nullptr); });
  if (file.dimension() != context.dimension()) {
    throw Failure(options.pinned_file + " holds balls in " + std::to_string(file.dimension()) +
                  " dimensions, not " + std::to_string(context.dimension()));
  }
  context.set("pinned", std::to_string(file.count()));
  if (ballpack_add(context.get(), file.count(), file.centers().data(), file.radii().data()) !=
      BALLPACK_OK)
    throw Failure(options.pinned_file + ": " + ballpack_last_error(context.get()));
  for (std::size_t ball = 0; ball < file.count(); ++ball)
    context.check(ballpack_set_name(context.get(), ball, ballpack_name(file.get(), ball)));
}

// A file of that name goes first. False if the name is no standard's either.
bool load_standard(const Options& options, const Context& context) {
  std::error_code unreadable;
  if (std::filesystem::exists(path_of(options.input), unreadable)) return false;
  const ballpack_status status = ballpack_load_standard(context.get(), options.input.c_str());
  return status != BALLPACK_ERROR_NAME && context.check_usage(status) == BALLPACK_OK;
}

struct PairGap {
  std::size_t balls[2] = {};
  double gap = 0;  // negative for an overlap
};

// Gives the worst overlap that was repaired, if there was one. The command line overrides the
// parameters in the file, and the budget that the file was made with does not limit new work.
std::optional<PairGap> load(const Options& options, const Context& context, bool repair) {
  context.set("repair", repair ? "1" : "0");
  options.configure_but_for_rules(context);
  const char* format = options.input_format.empty() ? nullptr : options.input_format.c_str();
  const std::size_t given = context.dimension();
  if (!load_standard(options, context)) {
    read_input(options.input, context,
               [&](const char* path) { return ballpack_load(context.get(), path, format); });
  }
  if (given != 0 && given != context.dimension()) {
    throw Failure(options.input + " holds points in " + std::to_string(context.dimension()) +
                  " dimensions, and cannot be read in " + std::to_string(given));
  }
  if (options.command == "improve") {
    context.set("iterations", "automatic");
    context.set("target", "none");
  }
  options.configure_but_for_rules(context);

  PairGap worst;
  double depth = 0;
  context.check(ballpack_repaired_pair(context.get(), worst.balls, &depth));
  if (depth == 0) return std::nullopt;
  worst.gap = -depth;
  return worst;
}

void tell_of_overlap(const Options& options, const PairGap& worst, const char* consequence) {
  std::fprintf(stderr, "ballpack: %s: balls %zu and %zu (counted from 0) overlap by %.3g; %s\n",
               options.input.c_str(), worst.balls[0], worst.balls[1], -worst.gap, consequence);
}

int load_and_finish(const Options& options, bool repair) {
  const Context context;
  if (const auto worst = load(options, context, repair)) {
    tell_of_overlap(options, *worst, "repaired by spreading the centres");
  }
  if (const std::string cause = broken_rule(options, context);
      !cause.empty() && options.command == "improve") {
    std::fprintf(stderr, "ballpack: %s: %s; the balls are placed anew\n", options.input.c_str(),
                 cause.c_str());
    place_anew(options, context);
  }
  impose_rules(options, context);
  rehearse(options, context);
  catch_interrupts();
  finish(options, context, BALLPACK_OK);
  return 0;
}

}  // namespace

int pack(const Options& given) {
  if (!given.count && given.radii_file.empty()) throw UsageError("pack needs -n or --radii");
  const Context context;
  given.configure(context);
  // Placing knows nothing of lines, and leaves a centre at the origin.
  Options options = given;
  options.refine = given.refine || (context.holds_lines() && given.search_seconds.empty());
  if (const std::string cause = shaping_obstacle(context, options.count.value_or(2));
      !cause.empty())
    throw UsageError(cause);
  pin_balls(options, context);
  rehearse(options, context);
  catch_interrupts();
  const ballpack_status status = place(options, context);
  if (!options.radii_file.empty()) rehearse(options, context);
  finish(options, context, status);
  if (stderr_is_terminal() && !options.refine && options.search_seconds.empty() &&
      context.count() > 1) {
    std::fputs(
        "ballpack: this is the greedy placing; --refine tightens it, and --search 10s looks for "
        "the best\n",
        stderr);
  }
  return 0;
}

int fill(const Options& options) {
  const Context context;
  options.configure(context);
  if (!context.has_fixed_container() && context.parameter("max_radius") == "none")
    throw UsageError("fill needs --max-radius, or a --container without an s");
  pin_balls(options, context);
  rehearse(options, context);
  catch_interrupts();
  finish(options, context, BALLPACK_OK);
  return 0;
}

int improve(const Options& options) {
  Options plan = options;
  plan.refine = options.refine || options.search_seconds.empty();
  return load_and_finish(plan, true);
}

int convert(const Options& options) {
  return load_and_finish(options, options.repair);
}

int check(const Options& options) {
  const Context context;
  std::optional<PairGap> worst = load(options, context, true);
  bool valid = !worst;
  if (!valid) {
    tell_of_overlap(options, *worst, "the figures are those after a repair");
  } else if (context.count() > 1) {
    worst.emplace();
    context.check(ballpack_tightest_pair(context.get(), worst->balls, &worst->gap));
  }
  const std::string cause = broken_rule(options, context);
  if (cause.empty()) {
    impose_rules(options, context);
  } else {
    std::fprintf(stderr,
                 "ballpack: %s: %s; the figures are those without the command line's rules\n",
                 options.input.c_str(), cause.c_str());
  }
  valid = valid && cause.empty() &&
          (!context.has_fixed_container() || context.figure("container_size") <= 1);
  Report report;
  report.add("valid", valid);
  if (cause.empty()) tell_whether_they_fit(context, true, "as they lie", report);
  if (worst) {
    report.add("worst_pair", std::array{worst->balls[0], worst->balls[1]});
    report.add("worst_gap", worst->gap);
  }
  report.add_figures(context);
  const bool lines = context.holds_lines();
  const double value = context.figure(lines ? "coherence" : "container_size");
  report.add("gap_to_lower_bound",
             value / context.figure(lines ? "coherence_bound" : "lower_bound") - 1);
  report.print(options.json);
  return valid ? 0 : 1;
}

// The rates do not depend on the scale, nor on a hair between twins, so a repair does not change
// them.
int rate(const Options& options) {
  const Context context;
  load(options, context, true);
  Report report;
  add_rates(options, context, report);
  report.print(options.json);
  return 0;
}

// As Markdown, which the manual's reference page repeats.
int list_parameters() {
  std::puts("| Parameter | Type | Default | Meaning |\n|---|---|---|---|");
  for (std::size_t i = 0; const char* name = ballpack_parameter_name(i); ++i) {
    std::printf("| `%s` | %s | %s | %s |\n", name, ballpack_parameter_type(name),
                ballpack_parameter_default(name), ballpack_parameter_help(name));
  }
  std::puts("\n| Figure | Meaning |\n|---|---|");
  for (std::size_t i = 0; const char* name = ballpack_figure_name(i); ++i) {
    std::printf("| `%s` | %s |\n", name, ballpack_figure_help(name));
  }
  return 0;
}

}  // namespace ballpack::cli
