#include "io/text/roles.hpp"

#include <algorithm>

#include "geometry/close_pairs.hpp"
#include "io/text/size_roles.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

constexpr const char* advice =
    "; add a header, or give each column's role in `columns` (--columns x,y,radius), or give the "
    "dimension";
constexpr const char* advice_on_roles =
    "; give each column's role in `columns`, as in --columns skip,diameter,count";

bool is_constant(const Column& column) {
  return std::adjacent_find(column.values.begin(), column.values.end(), std::not_equal_to()) ==
         column.values.end();
}

bool is_positive(const Column& column) {
  return !column.is_complex() && std::all_of(column.values.begin(), column.values.end(),
                                             [](double value) { return value > 0; });
}

std::size_t axes_in(const Table& table, const Columns& columns) {
  std::size_t axes = 0;
  for (const std::size_t column : columns) axes += table.columns[column].is_complex() ? 2 : 1;
  return axes;
}

// A last column of positive numbers also looks like radii if they are all alike.
bool looks_like_radii(const Table& table, const Columns& columns, Budget& budget) {
  return table.rows() > 1 &&
         (is_constant(table.columns[columns.back()]) || may_be_radii(table, columns, budget));
}

// Whether it holds the numbers from 0 up, out of order.
bool is_shuffled_index(const Column& column) {
  Column sorted;
  sorted.values = column.values;
  std::sort(sorted.values.begin(), sorted.values.end());
  return sorted.counts_rows() && sorted.values[0] == 0 && !column.is_consecutive() &&
         !column.is_complex();
}

bool begins_with_index(const Naming& naming, const Columns& columns) {
  const Table& table = naming.table();
  const Column& first = table.columns[columns[0]];
  if (columns.size() > 2 && table.rows() > 4 && is_shuffled_index(first))
    naming.refuse("the first column may be labels or a coordinate", advice);
  if (columns.size() < 2 || !first.counts_rows()) return false;
  const auto constant = [&](std::size_t column) { return is_constant(table.columns[column]); };
  if (std::all_of(columns.begin() + 1, columns.end(), constant) &&
      (table.rows() > 1 || first.values[0] == 0)) {
    return false;  // Points along the first axis.
  }
  if (axes_in(table, columns) > 2 && table.rows() > 3) return true;
  naming.refuse("the first column may be an index or a coordinate", advice);
}

// Empty if the dimension does not fit these columns.
std::optional<Roles> by_dimension(const Table& table, Columns columns, std::size_t dimension) {
  Roles roles;
  if (axes_in(table, columns) > dimension && columns.size() > 1 &&
      table.columns[columns[0]].counts_rows())
    columns.erase(columns.begin());
  if (axes_in(table, columns) == dimension + 1 && is_positive(table.columns[columns.back()])) {
    roles.size = columns.back();
    columns.pop_back();
  }
  roles.coordinates = columns;
  return axes_in(table, columns) == dimension ? std::optional(roles) : std::nullopt;
}

void refuse_doubtful_spelling(const Naming& naming, const Columns& columns) {
  const Table& table = naming.table();
  if (table.first_row_in_doubt && table.rows() > 1)
    naming.refuse("this row may be a point or number the columns", advice);
  // Pairs of small whole numbers are far more likely a grid than decimals in one dimension.
  const std::vector<double>& last = table.columns[columns.back()].values;
  const bool decimals = table.commas_in_doubt && *std::max_element(last.begin(), last.end()) >= 100;
  if (decimals || (table.columns.size() == 1 && table.columns[0].comma)) {
    naming.refuse("the comma may be a decimal mark or part two numbers", advice);
  }
}

Roles by_position(const Naming& naming, Columns columns, const Hints& hints) {
  const Table& table = naming.table();
  InputFile& file = naming.file();
  if (table.rows() == 0 || columns.empty()) file.refuse("it has no row of numbers");
  require_numbers(table, columns, file);
  if (std::optional<Roles> roles =
          hints.dimension != 0 ? by_dimension(table, columns, hints.dimension) : std::nullopt) {
    file.note("the columns have no known names, so their roles follow from the dimension");
    return *roles;
  }
  if (!table.bracketed) {
    refuse_doubtful_spelling(naming, columns);
    if (begins_with_index(naming, columns)) columns.erase(columns.begin());
    file.note("the columns have no known names, and were taken as ", axes_in(table, columns),
              " coordinates");
  }
  if (columns.size() > 1 && is_positive(table.columns[columns.back()])) {
    if (!table.bracketed && looks_like_radii(table, columns, file.budget()))
      naming.refuse("the last column may be a radius or a coordinate", advice);
    file.note("if the last column holds sizes, say so in `columns` (--columns x,y,radius)");
  }
  return only_coordinates(std::move(columns));
}

void sort_by_axis(const Naming& naming, Columns& columns) {
  const auto axis = [&](std::size_t column) { return naming[column].axis; };
  if (!std::all_of(columns.begin(), columns.end(), axis)) return;
  std::stable_sort(columns.begin(), columns.end(),
                   [&](auto a, auto b) { return axis(a) < axis(b); });
  const auto twice = std::adjacent_find(columns.begin(), columns.end(),
                                        [&](auto a, auto b) { return axis(a) == axis(b); });
  if (twice != columns.end() && !naming.is_given())
    naming.refuse(called(naming.table(), *twice), " names the same coordinate as another",
                  advice_on_roles);
}

Columns without(Columns columns, const Columns& taken) {
  std::erase_if(columns, [&](std::size_t column) {
    return std::find(taken.begin(), taken.end(), column) != taken.end();
  });
  return columns;
}

Columns named_coordinates(const Naming& naming, const Hints& hints, const Columns& taken) {
  const Table& table = naming.table();
  Columns coordinates = naming.columns_of(Role::coordinate);
  if (coordinates.empty()) {
    coordinates = without(naming.unclaimed(ColumnType::damaged), taken);
    if (coordinates.empty()) {
      naming.file().refuse(
          "line ", std::max<std::size_t>(table.header_line, 1),
          ": no column holds coordinates; a list of sizes is for placing (--radii)");
    }
    naming.file().note("the columns of numbers with unknown names were taken as coordinates");
  } else if (const Columns others = without(naming.unclaimed(ColumnType::numbers), taken);
             !others.empty() && !table.bracketed &&
             axes_in(table, coordinates) != hints.dimension) {
    naming.refuse(called(table, others[0]), " may or may not be a coordinate", advice);
  }
  sort_by_axis(naming, coordinates);
  return coordinates;
}

// What is left to find once the size and the coordinates are known.
Roles completed(Roles roles, const Naming& naming, std::optional<SizeColumn> size) {
  if (size) {
    roles.size = size->column;
    roles.kind_of_size = size->kind;
    roles.unit = unit_of_size(naming, *size, roles.count);
  }
  Columns taken = roles.of_numbers();
  taken.insert(taken.end(), roles.labels.columns.begin(), roles.labels.columns.end());
  if (roles.unit) taken.push_back(*roles.unit);
  roles.name = naming.names(taken);
  for (std::size_t column = 0; column < naming.table().columns.size(); ++column)
    roles.headed_units.push_back(naming[column].unit);
  return roles;
}

}  // namespace

Columns Roles::of_numbers() const {
  Columns columns = polar ? polar->columns() : coordinates;
  if (size) columns.push_back(*size);
  if (count) columns.push_back(*count);
  if (probability) columns.push_back(*probability);
  return columns;
}

Roles only_coordinates(Columns coordinates) {
  Roles roles;
  roles.coordinates = std::move(coordinates);
  return roles;
}

// On a line any two points keep clear, so there they must just touch.
bool may_be_radii(const Table& table, Columns columns, Budget& budget) {
  const Column& last = table.columns[columns.back()];
  if (table.rows() < 2 || !is_positive(last)) return false;
  columns.pop_back();
  const std::vector<double> centers = interleaved(table, columns);
  const auto modest = [](double value) { return std::abs(value) < 1e120; };
  if (!std::all_of(centers.begin(), centers.end(), modest) ||
      !std::all_of(last.values.begin(), last.values.end(), modest))
    return false;
  const std::size_t dimension = axes_in(table, columns);
  const BallPair pair = tightest_pair({dimension, centers, last.values}, budget);
  return dimension > 1 ? pair.apart > 0.9 * pair.contact
                       : std::abs(pair.apart / pair.contact - 1) < 1e-3;
}

Expectation expectation_of_balls(const Hints& hints) {
  // A longer heading is known only as a size or a count; any title may hold the word "name".
  const auto knows = [](std::string_view name) {
    const Meaning meaning = meaning_of(name);
    return meaning.role != Role::unknown && meaning.claim != Claim::doubtful &&
           (meaning.words.size() <= 1 || meaning.role == Role::coordinate ||
            (meaning.role <= Role::count && meaning.claim != Claim::foreign &&
             meaning.words.size() <= 3));
  };
  const auto settles = [](std::string_view name) {
    const Meaning meaning = meaning_of(name);
    // In a sentence, "area" and "volume" mostly mean something else.
    return is_size(meaning.role) && (meaning.role <= Role::diameter || meaning.words.size() <= 3);
  };
  return {knows, settles,
          hints.columns.empty() && !hints.sizes_only ? hints.dimension : hints.columns.size(),
          advice_on_roles};
}

Roles roles_for_centers(const Table& table, const Hints& hints, InputFile& file) {
  const Naming naming(table, hints, file);
  RowLabels labels = labels_of_rows(naming);
  Roles roles;
  std::optional<SizeColumn> size;
  roles.polar = polar_columns(naming);
  if (!roles.polar && naming.columns_of(Role::unknown).size() == table.columns.size()) {
    const bool all_count = table.bracketed && table.header_line == 0;
    roles = by_position(naming,
                        without(naming.unclaimed(all_count ? ColumnType::words : ColumnType::mixed),
                                labels.columns),
                        hints);
  } else {
    if (!roles.polar || !roles.polar->magnitude || !is_size(naming[*roles.polar->magnitude].role))
      size = named_size(naming);
    roles.count = named_count(naming, size);
    for (const std::size_t column : naming.columns_of(Role::probability)) {
      if (roles.probability)
        naming.refuse(called(table, column), " gives a second probability", advice_on_roles);
      roles.probability = column;
    }
    if (!roles.polar) roles.coordinates = named_coordinates(naming, hints, labels.columns);
  }
  roles.labels = std::move(labels);
  return completed(std::move(roles), naming, size);
}

Roles roles_for_sizes(const Table& table, const Hints& hints, InputFile& file) {
  const Naming naming(table, hints, file);
  if (naming.columns_of(Role::count).empty()) refuse_shares(naming);
  std::optional<SizeColumn> size = named_size(naming);
  if (!size && naming.is_given())
    file.refuse("`columns` (--columns) names no radius, diameter, area or volume");
  if (!size) size = unnamed_size(naming);
  Roles roles;
  roles.count = named_count(naming, size);
  if (!roles.count) roles.count = count_among_numbers(naming, *size);
  return completed(std::move(roles), naming, size);
}

std::string account_for(const Table& table, const Roles& roles, InputFile& file) {
  constexpr std::size_t most_listed = 24;
  std::vector<std::string> words(table.columns.size());
  std::size_t axis = 0;
  for (const std::size_t column : roles.coordinates) {
    words[column] = to_text("x", ++axis);
    if (table.columns[column].is_complex()) words[column] += to_text(" + i x", ++axis);
  }
  if (roles.size) words[*roles.size] = name_of(roles.kind_of_size);
  if (roles.polar) {
    const Polar& polar = *roles.polar;
    if (polar.magnitude) words[*polar.magnitude] = "magnitude";
    words[polar.around.column] = name_of(polar.around.kind);
    if (polar.tilt) words[polar.tilt->column] = name_of(polar.tilt->kind);
  }
  for (const std::size_t column : roles.labels.columns) words[column] = "label";
  if (roles.unit) words[*roles.unit] = "unit";
  if (roles.name) words[*roles.name] = "name";
  if (roles.probability) words[*roles.probability] = "probability";
  if (roles.count) words[*roles.count] = "count";
  std::string text = "columns: ";
  for (std::size_t column = 0; column < words.size(); ++column) {
    const bool listed = column < most_listed || column + 1 == words.size();
    if (words[column].empty() && listed) file.note(called(table, column), " was passed over");
    if (listed || column == most_listed)
      text += to_text(column == 0 ? "" : ", ", !listed                 ? "..."
                                               : words[column].empty() ? "skip"
                                                                       : words[column]);
  }
  return text;
}

}  // namespace ballpack
