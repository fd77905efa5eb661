#include "io/text/table_balls.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "geometry/limits.hpp"
#include "io/text/spelling.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

// An area is that of a section through the centre, and a volume is in the packing's own dimension.
double radius_from(double size, Role kind, std::size_t dimension) {
  if (kind == Role::radius) return size;
  if (kind == Role::diameter || (kind == Role::volume && dimension == 1)) return size / 2;
  if (kind == Role::area || dimension == 2) return std::sqrt(size / std::numbers::pi);
  if (dimension == 3) return std::cbrt(size / (4 * std::numbers::pi / 3));
  double log_unit_ball = dimension % 2 == 0 ? 0 : std::numbers::ln2;
  for (std::size_t k = dimension; k > 1; k -= 2)
    log_unit_ball += std::log(2 * std::numbers::pi / static_cast<double>(k));
  return std::exp((std::log(size) - log_unit_ball) / static_cast<double>(dimension));
}

std::vector<double> radii_in(const Table& table, const Roles& roles, std::size_t column,
                             std::size_t dimension, const InputFile& file) {
  if (table.columns[column].is_complex())
    file.refuse("line ", table.lines[0], ": a size cannot be complex");
  std::vector<double> radii = table.columns[column].values;
  for (std::size_t row = 0; row < radii.size(); ++row) {
    const double size =
        std::exchange(radii[row], radius_from(radii[row], roles.kind_of_size, dimension));
    if (radii[row] >= min_ball_radius && radii[row] <= max_ball_radius) continue;
    file.refuse("line ", table.lines[row], ": the ", name_of(roles.kind_of_size), " ", size,
                roles.kind_of_size == Role::radius ? " does not lie" : " gives no radius",
                " between 1e-100 and 1e100");
  }
  return radii;
}

std::vector<double> repeated(const std::vector<double>& radii, const Table& table,
                             const Column& counts, const Hints& hints, InputFile& file) {
  for (const Sighting& mark : {counts.point, counts.comma}) {
    if (mark && may_be_thousands(mark.text)) {
      file.refuse("line ", mark.line, ": in the count ", in_quotes(mark.text),
                  " the mark may group thousands; write none");
    }
  }
  double total = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double count = counts.values[row];
    if (count < 0 || count != std::floor(count) || counts.is_complex())
      file.refuse("line ", table.lines[row], ": the count ", count,
                  " is not a whole number from 0 up");
    total += count;
    if (total * static_cast<double>(std::max<std::size_t>(hints.dimension, 1)) > max_coordinates) {
      throw Error(Fault::limit, file.path(), ": line ", table.lines[row],
                  ": the counts pass the limit of 2^28 coordinates");
    }
  }
  const auto zeros = std::count(counts.values.begin(), counts.values.end(), 0);
  if (zeros > 0) file.note("rows with a count of 0 give no ball: ", zeros);
  std::vector<double> all;
  all.reserve(static_cast<std::size_t>(total));
  for (std::size_t row = 0; row < table.rows(); ++row)
    all.insert(all.end(), static_cast<std::size_t>(counts.values[row]), radii[row]);
  return all;
}

// One row of radii, or of complex points, lists them as one column would.
void turn_lone_row(Table& table, const Hints& hints, InputFile& file) {
  const auto numeric = [](const Column& column) { return column.type() == ColumnType::numbers; };
  if (table.rows() != 1 || table.columns.size() < 2 || table.header_line != 0 ||
      table.lone_number || !hints.columns.empty())
    return;
  const bool is_complex =
      std::any_of(table.columns.begin(), table.columns.end(), std::mem_fn(&Column::is_complex));
  if (!std::all_of(table.columns.begin(), table.columns.end(), numeric)) return;
  if (!hints.sizes_only && (!is_complex || hints.dimension == 2 * table.columns.size())) return;
  std::vector<std::size_t> all(table.columns.size());
  std::iota(all.begin(), all.end(), 0);
  require_numbers(table, all, file);
  Column list;
  for (const Column& column : table.columns) {
    list.values.push_back(column.values[0]);
    if (is_complex) list.imaginary.push_back(column.is_complex() ? column.imaginary[0] : 0);
  }
  table.lines.resize(table.columns.size(), table.lines[0]);
  table.columns = {std::move(list)};
  file.note("the one row was taken as a list");
}

}  // namespace

Contents balls_in(const Table& table, const Roles& roles, const Hints& hints, InputFile& file) {
  std::vector<std::size_t> used = roles.coordinates;
  if (roles.size) used.push_back(*roles.size);
  if (roles.count) used.push_back(*roles.count);
  require_numbers(table, used, file);

  Contents contents;
  contents.layout = to_text(table.rows(), table.rows() == 1 ? " row" : " rows",
                            table.header_line != 0 && !table.bracketed
                                ? to_text(" under the header on line ", table.header_line)
                                : "",
                            "; ", account_for(table, roles, file));
  contents.centers = interleaved(table, roles.coordinates);
  contents.dimension =
      table.rows() > 0 ? contents.centers.size() / table.rows() : roles.coordinates.size();
  if (roles.size)
    contents.radii = radii_in(
        table, roles, *roles.size,
        roles.coordinates.empty() ? std::max<std::size_t>(hints.dimension, 1) : contents.dimension,
        file);
  if (roles.coordinates.empty()) {
    if (roles.count)
      contents.radii = repeated(contents.radii, table, table.columns[*roles.count], hints, file);
    return contents;
  }
  contents.lines = table.lines;
  for (std::size_t row = 0; roles.count && row < table.rows(); ++row) {
    const double count = table.columns[*roles.count].values[row];
    if (count != 1)
      file.refuse("line ", table.lines[row], ": a centre holds one ball, not a count of ", count,
                  "; if the column means something else, skip it in `columns` (--columns)");
  }
  return contents;
}

Contents balls_in(Table table, const Hints& hints, InputFile& file) {
  if (hints.sizes_only && table.rows() == 0) file.refuse("it lists no radii");
  if (hints.sizes_only && table.commas_in_doubt) {
    file.refuse("line ", table.lines[0],
                ": the comma may be a decimal mark or part two numbers; add a header such as "
                "\"radius\", or give each column's role in `columns` (--columns radius)");
  }
  turn_lone_row(table, hints, file);
  return balls_in(table,
                  hints.sizes_only ? roles_for_sizes(table, hints, file)
                                   : roles_for_centers(table, hints, file),
                  hints, file);
}

Table table_of(const Contents& points) {
  Table table;
  table.bracketed = true;
  table.columns.resize(points.dimension);
  for (std::size_t i = 0; i < points.centers.size(); ++i)
    table.columns[i % points.dimension].add_number(points.centers[i]);
  table.lines.resize(points.count());
  std::iota(table.lines.begin(), table.lines.end(), 1);
  return table;
}

}  // namespace ballpack
