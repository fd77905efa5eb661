#pragma once

#include "cli/sweep/folder.hpp"

namespace ballpack::cli {

// The fill fraction against the count, as SVG.
std::string fill_plot(const SweepRows& rows, std::size_t dimension);

}  // namespace ballpack::cli
