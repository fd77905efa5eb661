#pragma once

#include <string>
#include <string_view>

// What the words in a table's header mean.
namespace ballpack {

// In lower case, and without units in brackets.
std::string bare_header(std::string_view line);

enum class Role { unknown, coordinate, radius, diameter, index };

// "i" passes for a coordinate here, as in "I Q"; it is an index unless a "q" goes with it.
Role role_of(std::string_view name);

// Which coordinate the name stands for, as 2 for "y" or "x2"; 0 where the name does not tell.
std::size_t axis_of(std::string_view name);

// As in the row "Total" at the foot of a spreadsheet.
bool names_a_summary(std::string_view cell);

}  // namespace ballpack
