#pragma once

#include "cli/options.hpp"
#include "cli/report.hpp"

namespace ballpack::cli {

// "mi" or "gmi" if that is the context's objective, and otherwise empty.
std::string rate_objective(const Context& context);

// Why that objective cannot shape this many balls; empty if it can. The library would say so too,
// but only after they had been placed.
std::string shaping_obstacle(const Context& context, std::size_t count);

// In dB. NaN for the GMI of a count that is no power of two.
double required_snr(const Context& context, const std::string& kind);

// Adds what `ballpack rate` prints.
void add_rates(const Options& options, const Context& context, Report& report);

}  // namespace ballpack::cli
