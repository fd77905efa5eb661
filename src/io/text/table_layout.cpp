#include "io/text/table_layout.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/close_pairs.hpp"
#include "io/text/column_names.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

std::vector<double> values_in(const Table& table, std::size_t column) {
  return points_in(table, {column}).centers;
}

bool is_constant(const Table& table, std::size_t column) {
  for (std::size_t row = 1; row < table.rows(); ++row) {
    if (table.at(row, column) != table.at(0, column)) return false;
  }
  return true;
}

template <class... Parts>
[[noreturn]] void refuse_doubt(const Table& table, const InputFile& file, const Parts&... doubt) {
  file.refuse("line ", table.lines[0], ": ", doubt...,
              "; add a header that names the columns, from index, x1, x2, ... and radius");
}

// Whether the last column would serve as radii: all alike, or such that the balls just touch.
bool may_end_in_radii(const Table& table, std::vector<std::size_t> columns, Budget& budget) {
  if (columns.size() < 2 || table.rows() < 2) return false;
  const std::vector<double> radii = values_in(table, columns.back());
  if (*std::min_element(radii.begin(), radii.end()) <= 0) return false;
  if (is_constant(table, columns.back())) return true;
  columns.pop_back();
  const Contents rest = points_in(table, columns);
  const auto modest = [](double value) { return std::abs(value) < 1e120; };
  if (!std::all_of(table.values.begin(), table.values.end(), modest)) return false;
  const BallPair pair = tightest_pair({rest.dimension, rest.centers, radii}, budget);
  return std::abs(pair.apart / pair.contact - 1) < 1e-3;
}

bool begins_with_index(const Table& table, const InputFile& file) {
  if (table.columns < 2 || !table.counts_rows(0)) return false;
  const std::vector<std::size_t> rest = columns_from(table, 1);
  const auto constant = [&](std::size_t column) { return is_constant(table, column); };
  if (std::all_of(rest.begin(), rest.end(), constant) &&
      (table.rows() > 1 || table.at(0, 0) == 0)) {
    return false;  // Points along the first axis.
  }
  if (table.columns > 2 && table.rows() > 3) return true;
  refuse_doubt(table, file, "the first column may be an index or a coordinate");
}

Contents by_position(const Table& table, const InputFile& file) {
  if (table.first_row_in_doubt && table.columns > 1 && table.rows() > 1) {
    refuse_doubt(table, file, "this row may be a point or number the columns");
  }
  // Pairs of small whole numbers are far more likely a grid than decimals in one dimension.
  if (table.commas_in_doubt && table.columns == 2) {
    const std::vector<double> second = values_in(table, 1);
    if (*std::max_element(second.begin(), second.end()) >= 100) {
      refuse_doubt(table, file, "the comma may be a decimal mark or part two numbers");
    }
  }
  const auto columns = columns_from(table, begins_with_index(table, file) ? 1 : 0);
  if (may_end_in_radii(table, columns, file.budget())) {
    refuse_doubt(table, file, "the last column may be a radius or a coordinate");
  }
  return points_in(table, columns);
}

std::vector<Role> roles_in(const Table& table) {
  const bool has_q = std::find(table.names.begin(), table.names.end(), "q") != table.names.end();
  std::vector<Role> roles;
  roles.reserve(table.names.size());
  for (const std::string& name : table.names) {
    roles.push_back(name == "i" && !has_q ? Role::index : role_of(name));
  }
  return roles;
}

Contents by_name(const Table& table, const std::vector<Role>& roles, const InputFile& file) {
  const auto refuse = [&](std::size_t column, const char* cause) {
    file.refuse("line ", table.header_line, ": the column ", in_quotes(table.names[column]), cause);
  };
  const bool named = std::find(roles.begin(), roles.end(), Role::coordinate) != roles.end();
  std::vector<std::size_t> columns;
  std::optional<std::size_t> size;
  for (std::size_t column = 0; column < roles.size(); ++column) {
    if (roles[column] == Role::index) continue;
    if (roles[column] == Role::unknown && named) {
      refuse(column, " may or may not be a coordinate; remove it, or name them all x1, x2, ...");
    }
    if (roles[column] == Role::unknown || roles[column] == Role::coordinate) {
      columns.push_back(column);
    } else if (std::exchange(size, column)) {
      refuse(column, " gives the balls' size a second time");
    }
  }
  if (columns.empty()) file.refuse("line ", table.header_line, ": no column holds coordinates");

  const auto axis = [&](std::size_t column) { return axis_of(table.names[column]); };
  if (std::all_of(columns.begin(), columns.end(), axis)) {
    std::sort(columns.begin(), columns.end(), [&](auto a, auto b) { return axis(a) < axis(b); });
    const auto twice = std::adjacent_find(columns.begin(), columns.end(),
                                          [&](auto a, auto b) { return axis(a) == axis(b); });
    if (twice != columns.end()) refuse(*twice, " names the same coordinate as another");
  }
  Contents contents = points_in(table, columns);
  if (size) contents.radii = values_in(table, *size);
  if (size && roles[*size] == Role::diameter) scale(contents.radii, 0.5);
  return contents;
}

}  // namespace

Contents points_in(const Table& table, const std::vector<std::size_t>& columns) {
  Contents contents;
  contents.dimension = columns.size();
  contents.lines = table.lines;
  contents.centers.reserve(table.rows() * columns.size());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const std::size_t column : columns) contents.centers.push_back(table.at(row, column));
  }
  return contents;
}

std::vector<std::size_t> columns_from(const Table& table, std::size_t first) {
  std::vector<std::size_t> columns(table.columns - first);
  std::iota(columns.begin(), columns.end(), first);
  return columns;
}

Contents balls_in(const Table& table, const InputFile& file) {
  const std::vector<Role> roles = roles_in(table);
  if (std::any_of(roles.begin(), roles.end(), [](Role role) { return role != Role::unknown; })) {
    return by_name(table, roles, file);
  }
  if (table.rows() == 0) file.refuse("it has no row of numbers");
  return by_position(table, file);
}

}  // namespace ballpack
