#include "cli/sweep/plot.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace ballpack::cli {
namespace {

// From 0 to a round number, with round ticks.
struct Axis {
  Axis(double largest, double page_start, double page_end) : start(page_start), end(page_end) {
    const double decade = std::pow(10, std::floor(std::log10(largest / 8)));
    for (const double factor : {10, 5, 2, 1}) {
      if (largest <= 8 * factor * decade) step = factor * decade;
    }
    ticks = static_cast<int>(std::ceil(largest / step));
  }

  double place(double value) const { return start + (end - start) * value / (step * ticks); }

  double start;
  double end;
  double step = 1;
  int ticks;
};

}  // namespace

std::string fill_plot(const SweepRows& rows, std::size_t dimension) {
  double fullest = 1e-300;
  for (const auto& [count, row] : rows) fullest = std::max(fullest, row.fill_fraction);
  const Axis across(std::max(8.0, rows.empty() ? 0 : static_cast<double>(rows.rbegin()->first)), 80,
                    770);
  const Axis up(fullest, 390, 40);

  std::ostringstream svg;
  svg << R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 450" width="800" height="450")"
      << R"( font-family="sans-serif" font-size="14" text-anchor="middle">)" << '\n'
      << R"(<rect width="800" height="450" fill="white"/>)" << '\n'
      << R"(<text x="425" y="24" font-size="17">Fill fraction in dimension )" << dimension
      << "</text>\n"
      << R"(<text x="425" y="438">Number of balls</text>)" << '\n';
  for (int tick = 0; tick <= across.ticks; ++tick) {
    const double x = across.place(tick * across.step);
    svg << "<path d=\"M" << x << R"( 40V390" stroke="#ddd"/><text y="412" x=")" << x << "\">"
        << tick * across.step << "</text>\n";
  }
  for (int tick = 0; tick <= up.ticks; ++tick) {
    const double y = up.place(tick * up.step);
    svg << "<path d=\"M80 " << y << R"(H770" stroke="#ddd"/><text x="72" text-anchor="end" y=")"
        << y + 5 << "\">" << tick * up.step << "</text>\n";
  }
  svg << R"(<polyline fill="none" stroke="#3468be" points=")";
  for (const auto& [count, row] : rows) {
    svg << across.place(static_cast<double>(count)) << ',' << up.place(row.fill_fraction) << ' ';
  }
  svg << "\"/>\n";
  for (const auto& [count, row] : rows) {
    svg << R"(<circle r="2.5" fill="#3468be" cx=")" << across.place(static_cast<double>(count))
        << "\" cy=\"" << up.place(row.fill_fraction) << "\"><title>N = " << count
        << ", R = " << row.container_radius << "</title></circle>\n";
  }
  svg << "</svg>\n";
  return svg.str();
}

}  // namespace ballpack::cli
