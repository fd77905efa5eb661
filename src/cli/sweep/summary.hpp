#pragma once

#include <chrono>

#include "cli/options.hpp"
#include "cli/report.hpp"
#include "cli/sweep/folder.hpp"
#include "cli/sweep/named_rows.hpp"

namespace ballpack::cli {

// A sweep's summary.csv and plot. The summary is also its memory of how long each count has been
// searched.
class SweepSummary {
 public:
  SweepSummary(const Options& options, const Context& settings);

  void recall_seconds(SweepFolder& folder);
  void write(const SweepFolder& folder) const;
  void plot(const SweepFolder& folder);
  void plot_now_and_then(const SweepFolder& folder);

  // How many rows match and beat the published ones, if there are any.
  void add_comparison(const SweepFolder& folder, Report& report) const;

 private:
  void read_published(const std::string& path);

  std::filesystem::path folder_;
  const Context& settings_;
  Goal goal_;
  std::map<std::size_t, double> published_;
  std::vector<NamedRow> other_dimensions_;
  std::chrono::steady_clock::time_point next_plot_;
};

}  // namespace ballpack::cli
