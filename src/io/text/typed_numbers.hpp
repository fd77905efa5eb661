// Columns of numbers as people type them: with units, as fractions, or with values missing.
#pragma once

#include "io/text/roles.hpp"

namespace ballpack {

// Turns the columns of the coordinates, the size and the count into plain numbers, with all lengths
// in the unit of the first. Gives the rows that have no size; they hold a 1 in its place.
std::vector<bool> settle_numbers(Table& table, const Roles& roles, InputFile& file);

}  // namespace ballpack
