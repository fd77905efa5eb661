#include "cli/rates.hpp"

#include <bit>
#include <cmath>

namespace ballpack::cli {
namespace {

bool has_rate(const Context& context, const std::string& kind) {
  return kind == "mi" || std::has_single_bit(context.count());
}

double information(const Context& context, const std::string& kind, double snr_db) {
  double bits = std::nan("");
  if (has_rate(context, kind))
    context.check_usage(ballpack_information(context.get(), kind.c_str(), snr_db, &bits));
  return bits;
}

}  // namespace

std::string rate_objective(const Context& context) {
  const std::string objective = context.parameter("objective");
  return objective == "mi" || objective == "gmi" ? objective : "";
}

std::string shaping_obstacle(const Context& context, std::size_t count) {
  const std::string kind = rate_objective(context);
  if (kind.empty()) return "";
  const std::string needs = "the objective " + kind + " needs ";
  const std::string given = ", not " + std::to_string(count);
  if (count < 2) return needs + "two points or more" + given;
  if (kind == "gmi" && !std::has_single_bit(count))
    return needs + "a count that is a power of two" + given;
  const std::size_t most = std::min<std::size_t>(
      BALLPACK_MAX_SHAPED_COUNT,
      BALLPACK_MAX_SHAPED_COORDINATES / std::max<std::size_t>(context.dimension(), 1));
  if (count <= most) return "";
  return needs + "at most " + std::to_string(most) + " points in this dimension" + given +
         ", which would take hours";
}

double required_snr(const Context& context, const std::string& kind) {
  double snr_db = std::nan("");
  // Ctrl-C is meant for the work, not for reading its result.
  while (has_rate(context, kind) &&
         context.check(ballpack_required_snr(context.get(), kind.c_str(), &snr_db)) ==
             BALLPACK_STOPPED) {
  }
  return snr_db;
}

void add_rates(const Options& options, const Context& context, Report& report) {
  report.add("dimension", context.dimension());
  report.add("count", context.count());
  report.add("code_rate", context.number("code_rate"));
  for (const std::string kind : {"mi", "gmi"})
    report.add("required_snr_" + kind + "_db", required_snr(context, kind));
  Report::Table rates;
  for (const double snr_db : options.snrs_db) {
    rates.push_back({{"snr_db", snr_db},
                     {"mi", information(context, "mi", snr_db)},
                     {"gmi", information(context, "gmi", snr_db)}});
  }
  report.add("rates", rates);
}

}  // namespace ballpack::cli
