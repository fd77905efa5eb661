#include "cli/sweep/summary.hpp"

#include <algorithm>
#include <cmath>

#include "cli/sweep/plot.hpp"
#include "io/output_file.hpp"
#include "io/paths.hpp"

namespace ballpack::cli {
namespace {

namespace fs = std::filesystem;

// Published figures are rounded, and ours keep a sliver between the balls.
constexpr double match_tolerance = 1e-8;

void replace_file(const fs::path& path, const std::string& text) {
  OutputFile file(text_of(path));
  file.write(text);
  file.commit();
}

}  // namespace

SweepSummary::SweepSummary(const Options& options, const Context& settings)
    : folder_(path_of(options.folder)), settings_(settings), goal_(settings) {
  if (!options.published_table.empty()) read_published(options.published_table);
}

void SweepSummary::read_published(const std::string& path) {
  const double radius = settings_.number("radius");
  for (const NamedRow& row : read_named_rows(path)) {
    if (!goal_.concerns(row)) continue;
    if (!published_.emplace(row.whole_number("count"), goal_.published(row, radius)).second) {
      throw Failure(row.place + ": this count has come before");
    }
  }
  if (published_.empty()) {
    throw Failure(path + " has no row of dimension " + settings_.parameter("dimension"));
  }
}

void SweepSummary::recall_seconds(SweepFolder& folder) {
  const fs::path path = folder_ / "summary.csv";
  std::error_code ignored;
  if (fs::file_size(path, ignored) == 0 || ignored) return;
  for (NamedRow& line : read_named_rows(text_of(path))) {
    if (line.whole_number("dimension") != settings_.dimension()) {
      other_dimensions_.push_back(std::move(line));
      continue;
    }
    // A file that is worse than recorded is not the one that was searched.
    const auto row = folder.rows().find(line.whole_number("count"));
    if (row != folder.rows().end() &&
        row->second.objective <= goal_.recorded(line) * (1 + match_tolerance)) {
      folder.credit(row->first, line.number("seconds"));
    }
  }
}

void SweepSummary::write(const SweepFolder& folder) const {
  std::vector<std::string> columns{"dimension",     "count",       "container_radius",
                                   "fill_fraction", "lower_bound", "mean_energy",
                                   "seconds"};
  for (const char* name : goal_.extra_columns()) columns.emplace_back(name);
  const auto compared = [](const NamedRow& line) { return line.has("gap"); };
  const bool with_gaps = !published_.empty() ||
                         std::any_of(other_dimensions_.begin(), other_dimensions_.end(), compared);
  if (with_gaps) columns.insert(columns.end(), {"published", "gap"});

  std::string text;
  for (const std::string& column : columns) text += column + ",";
  text.back() = '\n';
  for (const NamedRow& line : other_dimensions_) {
    for (const std::string& column : columns) {
      text += (line.has(column) ? line.cells.at(column) : "") + ",";
    }
    text.back() = '\n';
  }
  const std::string dimension = settings_.parameter("dimension");
  for (const auto& [count, row] : folder.rows()) {
    text += dimension + "," + std::to_string(count);
    for (const double value :
         {row.container_radius, row.fill_fraction, row.lower_bound, row.mean_energy, row.seconds}) {
      text.append(",").append(as_text(value));
    }
    for (const double value : row.extras)
      text.append(",").append(std::isnan(value) ? "" : as_text(value));
    if (const auto known = published_.find(count); known != published_.end() && known->second > 0) {
      text.append(",").append(as_text(known->second));
      text.append(",").append(as_text(row.objective / known->second - 1));
    } else if (with_gaps) {
      text += ",,";
    }
    text += '\n';
  }
  replace_file(folder_ / "summary.csv", text);
}

void SweepSummary::plot(const SweepFolder& folder) {
  replace_file(folder_ / ("d" + settings_.parameter("dimension") + "-fill.svg"),
               fill_plot(folder.rows(), settings_.dimension()));
  next_plot_ = std::chrono::steady_clock::now() + std::chrono::seconds(2);
}

void SweepSummary::plot_now_and_then(const SweepFolder& folder) {
  if (std::chrono::steady_clock::now() >= next_plot_) plot(folder);
}

void SweepSummary::add_comparison(const SweepFolder& folder, Report& report) const {
  if (published_.empty()) return;
  std::size_t matched = 0;
  std::size_t beaten = 0;
  std::size_t above = 0;
  for (const auto& [count, row] : folder.rows()) {
    const auto known = published_.find(count);
    if (known == published_.end()) continue;
    const double excess = row.objective - known->second;
    const double tolerance = match_tolerance * known->second;
    ++(excess > tolerance ? above : excess < -tolerance ? beaten : matched);
  }
  report.add("matched", matched);
  report.add("beaten", beaten);
  report.add("above", above);
}

}  // namespace ballpack::cli
