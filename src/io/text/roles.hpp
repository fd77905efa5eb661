// The fifth stage of reading a table: what each column means.
#pragma once

#include "io/document.hpp"
#include "io/text/column_names.hpp"
#include "io/text/table.hpp"

namespace ballpack {

// The columns that matter, by their numbers.
struct Roles {
  std::vector<std::size_t> coordinates;  // in the order of the axes
  std::optional<std::size_t> size;
  Role kind_of_size = Role::radius;
  std::optional<std::size_t> count;
};

// How to read a table of balls, with what the caller has said.
Expectation expectation_of_balls(const Hints& hints);

// For centres, perhaps with sizes. Without `columns` or a header, all columns of numbers are
// coordinates, but for a first one that counts the rows; where that is in doubt, the file is
// refused.
Roles roles_for_centers(const Table& table, const Hints& hints, InputFile& file);

// For sizes, perhaps with counts.
Roles roles_for_sizes(const Table& table, const Hints& hints, InputFile& file);

// As in "columns: skip, x1, x2, radius". Notes the columns that are passed over.
std::string account_for(const Table& table, const Roles& roles, InputFile& file);

}  // namespace ballpack
