// The last stage of reading a table: balls.
#pragma once

#include "io/text/roles.hpp"

namespace ballpack {

// The balls in these columns. With no coordinates among them, only the radii, as often as the
// counts say.
Contents balls_in(Table table, const Roles& roles, const Hints& hints, InputFile& file);

// The same, with the roles that the table and the hints suggest.
Contents balls_in(Table table, const Hints& hints, InputFile& file);

// Points as a table without a header, so that `columns` can apply to them.
Table table_of(const Contents& points);

}  // namespace ballpack
