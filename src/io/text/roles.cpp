#include "io/text/roles.hpp"

#include <algorithm>
#include <tuple>

#include "geometry/close_pairs.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

using Numbers = std::vector<std::size_t>;

constexpr const char* advice =
    "; add a header, or give each column's role in `columns` (--columns x,y,radius), or give the "
    "dimension";
constexpr const char* advice_on_roles =
    "; give each column's role in `columns`, as in --columns skip,diameter,count";

template <class... Parts>
[[noreturn]] void refuse_doubt(const Table& table, const InputFile& file, const Parts&... doubt) {
  file.refuse("line ", table.header_line != 0 ? table.header_line : table.lines[0], ": ", doubt...);
}

std::string called(const Table& table, std::size_t column) {
  const std::string& name = table.columns[column].name;
  return name.empty() ? to_text("column ", column + 1) : "the column " + in_quotes(name);
}

// Each column's name, and the role that the name gives it.
struct Naming {
  std::vector<std::string> names;
  std::vector<Role> roles;
  std::vector<bool> exact;  // whether the whole name says so, not just a word in it

  Numbers columns_of(Role role) const {
    Numbers columns;
    for (std::size_t column = 0; column < roles.size(); ++column) {
      if (roles[column] == role) columns.push_back(column);
    }
    return columns;
  }
};

// The caller may leave out the columns of words.
std::vector<std::string> given_names(const Table& table, const Hints& hints,
                                     const InputFile& file) {
  if (hints.columns.size() == table.columns.size()) return hints.columns;
  std::vector<std::string> names;
  std::size_t used = 0;
  for (const Column& column : table.columns) {
    const bool listed = column.type() != ColumnType::words && used++ < hints.columns.size();
    names.push_back(listed ? hints.columns[used - 1] : "skip");
  }
  if (used != hints.columns.size())
    file.refuse("`columns` (--columns) lists ", hints.columns.size(), " roles, but the table has ",
                table.columns.size(), " columns");
  return names;
}

Naming naming_of(const Table& table, const Hints& hints, const InputFile& file) {
  Naming naming;
  for (const Column& column : table.columns) naming.names.push_back(column.name);
  if (!hints.columns.empty()) naming.names = given_names(table, hints, file);
  const auto has = [&](const char* name) {
    return std::count(naming.names.begin(), naming.names.end(), name) != 0;
  };
  const bool named = table.header_line != 0 || !hints.columns.empty();
  const bool i_is_index = !has("q");
  const bool d_is_diameter = !has("c");
  for (const std::string& name : naming.names) {
    Role role = !named ? Role::unknown : name == "i" && i_is_index ? Role::skip : role_of(name);
    naming.exact.push_back(role != Role::unknown);
    if (role == Role::unknown && named) {
      const std::vector<Role> mentioned = roles_mentioned_in(name);
      if (mentioned.size() > 1)
        refuse_doubt(table, file, in_quotes(name), " may mean the ", name_of(mentioned[0]),
                     " or the ", name_of(mentioned[1]), advice_on_roles);
      if (name == "d" && d_is_diameter) role = Role::diameter;
      if (!mentioned.empty()) role = mentioned[0];
      // "Area code" and "r_squared" hold no sizes if they hold words.
      if (table.columns[naming.roles.size()].type() == ColumnType::words && naming.names.size() > 1)
        role = Role::unknown;
    }
    naming.roles.push_back(role);
  }
  return naming;
}

// A name that is just a role wins over one that mentions it, and a radius over a diameter and so
// on.
std::optional<std::size_t> best_named(const Table& table, const Naming& naming, Role first,
                                      Role last, InputFile& file) {
  std::vector<std::tuple<bool, Role, std::size_t>> ranks;
  for (std::size_t column = 0; column < naming.roles.size(); ++column) {
    const Role role = naming.roles[column];
    if (role >= first && role <= last) ranks.emplace_back(!naming.exact[column], role, column);
  }
  if (ranks.empty()) return std::nullopt;
  std::sort(ranks.begin(), ranks.end());
  const auto [guessed, role, column] = ranks[0];
  if (ranks.size() > 1 && std::get<0>(ranks[1]) == guessed && std::get<1>(ranks[1]) == role) {
    refuse_doubt(table, file, called(table, std::get<2>(ranks[1])), " gives the ", name_of(role),
                 " a second time", advice_on_roles);
  }
  if (guessed) file.note(called(table, column), " was taken as the ", name_of(role));
  return column;
}

Roles named_sizes(const Table& table, const Naming& naming, InputFile& file) {
  Roles roles;
  roles.size = best_named(table, naming, Role::radius, Role::volume, file);
  if (roles.size) roles.kind_of_size = naming.roles[*roles.size];
  roles.count = best_named(table, naming, Role::count, Role::count, file);
  return roles;
}

// Those that have no role by name, and do not hold words.
Numbers unclaimed(const Table& table, const Naming& naming, ColumnType worst) {
  Numbers columns = naming.columns_of(Role::unknown);
  std::erase_if(columns, [&](std::size_t column) { return table.columns[column].type() > worst; });
  return columns;
}

bool is_constant(const Column& column) {
  return std::adjacent_find(column.values.begin(), column.values.end(), std::not_equal_to()) ==
         column.values.end();
}

bool is_positive(const Column& column) {
  return !column.is_complex() && std::all_of(column.values.begin(), column.values.end(),
                                             [](double value) { return value > 0; });
}

std::size_t axes_in(const Table& table, const Numbers& columns) {
  std::size_t axes = 0;
  for (const std::size_t column : columns) axes += table.columns[column].is_complex() ? 2 : 1;
  return axes;
}

// Whether a last column of positive numbers looks like radii: all alike, or such that the balls
// keep about clear of each other. On a line, any two points do that, so there they must just touch.
bool looks_like_radii(const Table& table, Numbers columns, Budget& budget) {
  const Column& last = table.columns[columns.back()];
  if (table.rows() < 2) return false;
  if (is_constant(last)) return true;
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

bool begins_with_index(const Table& table, const Numbers& columns, const InputFile& file) {
  const Column& first = table.columns[columns[0]];
  if (columns.size() < 2 || !first.counts_rows()) return false;
  const auto constant = [&](std::size_t column) { return is_constant(table.columns[column]); };
  if (std::all_of(columns.begin() + 1, columns.end(), constant) &&
      (table.rows() > 1 || first.values[0] == 0)) {
    return false;  // Points along the first axis.
  }
  if (axes_in(table, columns) > 2 && table.rows() > 3) return true;
  refuse_doubt(table, file, "the first column may be an index or a coordinate", advice);
}

// Empty if the dimension does not fit these columns.
std::optional<Roles> by_dimension(const Table& table, Numbers columns, std::size_t dimension) {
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

void refuse_doubtful_spelling(const Table& table, const Numbers& columns, const InputFile& file) {
  if (table.first_row_in_doubt && table.rows() > 1)
    refuse_doubt(table, file, "this row may be a point or number the columns", advice);
  // Pairs of small whole numbers are far more likely a grid than decimals in one dimension.
  const std::vector<double>& last = table.columns[columns.back()].values;
  const bool decimals = table.commas_in_doubt && *std::max_element(last.begin(), last.end()) >= 100;
  if (decimals || (table.columns.size() == 1 && table.columns[0].comma)) {
    refuse_doubt(table, file, "the comma may be a decimal mark or part two numbers", advice);
  }
}

Roles by_position(const Table& table, Numbers columns, const Hints& hints, InputFile& file) {
  if (table.rows() == 0 || columns.empty()) file.refuse("it has no row of numbers");
  require_numbers(table, columns, file);
  if (std::optional<Roles> roles =
          hints.dimension != 0 ? by_dimension(table, columns, hints.dimension) : std::nullopt) {
    file.note("the columns have no known names, so their roles follow from the dimension");
    return *roles;
  }
  if (!table.bracketed) {
    refuse_doubtful_spelling(table, columns, file);
    if (begins_with_index(table, columns, file)) columns.erase(columns.begin());
    file.note("the columns have no known names, and were taken as ", axes_in(table, columns),
              " coordinates");
  }
  if (columns.size() > 1 && is_positive(table.columns[columns.back()])) {
    if (!table.bracketed && looks_like_radii(table, columns, file.budget()))
      refuse_doubt(table, file, "the last column may be a radius or a coordinate", advice);
    file.note("if the last column holds sizes, say so in `columns` (--columns x,y,radius)");
  }
  return {columns, {}, {}, {}};
}

void sort_by_axis(const Table& table, const Naming& naming, Numbers& columns, bool given,
                  const InputFile& file) {
  const auto axis = [&](std::size_t column) { return axis_of(naming.names[column]); };
  if (!std::all_of(columns.begin(), columns.end(), axis)) return;
  std::stable_sort(columns.begin(), columns.end(),
                   [&](auto a, auto b) { return axis(a) < axis(b); });
  const auto twice = std::adjacent_find(columns.begin(), columns.end(),
                                        [&](auto a, auto b) { return axis(a) == axis(b); });
  if (twice != columns.end() && !given)
    refuse_doubt(table, file, called(table, *twice), " names the same coordinate as another",
                 advice_on_roles);
}

// "n" or "number" is an index if it rises by ones, and a count if it follows the size.
std::optional<std::size_t> count_among_numbers(const Table& table, const Naming& naming,
                                               std::size_t size, InputFile& file) {
  for (const std::size_t column : naming.columns_of(Role::number)) {
    const Column& numbers = table.columns[column];
    if (column == size || numbers.type() >= ColumnType::mixed ||
        (column < size && numbers.is_consecutive() && (table.rows() > 1 || numbers.counts_rows())))
      continue;
    if (column < size)
      refuse_doubt(table, file, called(table, column), " may be a count or an index",
                   advice_on_roles);
    file.note(called(table, column), " was taken as the count");
    return column;
  }
  return std::nullopt;
}

// The only column of numbers, an index aside.
std::size_t unnamed_size(const Table& table, const Naming& naming, InputFile& file) {
  Numbers columns = unclaimed(table, naming, ColumnType::damaged);
  if (columns.size() == 2 && table.columns[columns[0]].counts_rows())
    columns.erase(columns.begin());
  for (const Role role : {Role::count, Role::number, Role::coordinate}) {
    if (columns.empty()) columns = naming.columns_of(role);
  }
  if (columns.empty()) columns = unclaimed(table, naming, ColumnType::mixed);
  if (table.columns.size() == 1) columns = {0};
  if (columns.size() != 1)
    refuse_doubt(table, file, table.columns.size(),
                 " columns, and none is named radius, diameter, area or volume", advice_on_roles);
  file.note(called(table, columns[0]), " was taken as the radius");
  return columns[0];
}

}  // namespace

Expectation expectation_of_balls(const Hints& hints) {
  const auto knows = [](std::string_view name) { return role_of(name) != Role::unknown; };
  const auto settles = [](std::string_view name) {
    const std::vector<Role> mentioned = roles_mentioned_in(name);
    return std::any_of(mentioned.begin(), mentioned.end(), is_size);
  };
  return {knows, settles,
          hints.columns.empty() && !hints.sizes_only ? hints.dimension : hints.columns.size(),
          advice_on_roles};
}

Roles roles_for_centers(const Table& table, const Hints& hints, InputFile& file) {
  const Naming naming = naming_of(table, hints, file);
  if (naming.columns_of(Role::unknown).size() == table.columns.size()) {
    return by_position(table,
                       unclaimed(table, naming,
                                 table.bracketed && table.header_line == 0 ? ColumnType::words
                                                                           : ColumnType::mixed),
                       hints, file);
  }
  Roles roles = named_sizes(table, naming, file);
  roles.coordinates = naming.columns_of(Role::coordinate);
  if (roles.coordinates.empty()) {
    roles.coordinates = unclaimed(table, naming, ColumnType::damaged);
    if (!roles.coordinates.empty())
      file.note("the columns of numbers with unknown names were taken as coordinates");
  } else if (const Numbers others = unclaimed(table, naming, ColumnType::numbers);
             !others.empty() && !table.bracketed &&
             axes_in(table, roles.coordinates) != hints.dimension) {
    refuse_doubt(table, file, called(table, others[0]), " may or may not be a coordinate", advice);
  }
  if (roles.coordinates.empty()) {
    file.refuse("line ", std::max<std::size_t>(table.header_line, 1),
                ": no column holds coordinates; a list of sizes is for placing (--radii)");
  }
  sort_by_axis(table, naming, roles.coordinates, !hints.columns.empty(), file);
  return roles;
}

Roles roles_for_sizes(const Table& table, const Hints& hints, InputFile& file) {
  const Naming naming = naming_of(table, hints, file);
  Roles roles = named_sizes(table, naming, file);
  if (!roles.size && !hints.columns.empty())
    file.refuse("`columns` (--columns) names no radius, diameter, area or volume");
  if (!roles.size) roles.size = unnamed_size(table, naming, file);
  if (roles.count == roles.size) roles.count.reset();
  if (!roles.count) roles.count = count_among_numbers(table, naming, *roles.size, file);
  return roles;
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
