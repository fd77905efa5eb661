#pragma once

#include "io/document.hpp"
#include "io/text/table.hpp"

// Which columns of a table hold what.
namespace ballpack {

// The coordinates in these columns, with no radii.
Contents points_in(const Table& table, const std::vector<std::size_t>& columns);

// The columns from this one on.
std::vector<std::size_t> columns_from(const Table& table, std::size_t first);

// Goes by the header. Without one all columns are coordinates, except a first one that counts the
// rows; where that is in doubt, the file is refused.
Contents balls_in(const Table& table, const InputFile& file);

}  // namespace ballpack
