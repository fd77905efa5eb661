#include "io/formats/radii_list.hpp"

#include "geometry/limits.hpp"
#include "io/text/column_names.hpp"
#include "io/text/table.hpp"

namespace ballpack {
namespace {

// Empty if the radii lie along one row.
std::optional<std::size_t> column_of_radii(const Table& table, const InputFile& file) {
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    if (role_of(table.names[column]) == Role::radius) return column;
  }
  if (table.columns == 1) return 0;
  if (table.commas_in_doubt) {
    file.refuse("line ", table.lines[0],
                ": the comma may be a decimal mark or part two numbers; "
                "add a header such as \"radius\", or write a point");
  }
  if (table.rows() == 1 && table.names.empty()) return std::nullopt;
  if (table.columns == 2 && table.counts_rows(0)) return 1;
  file.refuse("line ", table.lines[0], ": ", table.columns, " columns, and none is named radius");
}

}  // namespace

std::vector<double> read_radii(InputFile& file) {
  const Table table = read_table(file);
  if (table.rows() == 0) file.refuse("it lists no radii");
  if (table.lone_number) {
    file.refuse("line ", table.lines[0], ": ", table.columns,
                " numbers, where the row above has 1");
  }
  const std::optional<std::size_t> column = column_of_radii(table, file);
  std::vector<double> radii(column ? table.rows() : table.columns);
  for (std::size_t i = 0; i < radii.size(); ++i) {
    radii[i] = column ? table.at(i, *column) : table.at(0, i);
    if (radii[i] >= min_ball_radius && radii[i] <= max_ball_radius) continue;
    file.refuse("line ", table.lines[column ? i : 0], ": the radius ", radii[i],
                " does not lie between 1e-100 and 1e100");
  }
  return radii;
}

}  // namespace ballpack
