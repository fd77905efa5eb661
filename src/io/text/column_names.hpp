// What the names of columns mean. They come in lower case, and without units in brackets.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ballpack {

// In the order in which a size is preferred to another.
enum class Role {
  radius,
  diameter,
  area,
  volume,
  coordinate,
  count,
  number,  // which may be a count or an index
  skip,
  unknown
};

inline bool is_size(Role role) {
  return role <= Role::volume;
}

const char* name_of(Role role);

// By the whole name. "i" passes for a coordinate here, as in "I Q"; it is an index unless a "q"
// goes with it.
Role role_of(std::string_view name);

// The sizes and counts that the words of a longer name mention, as in "outer_diameter_mm".
std::vector<Role> roles_mentioned_in(std::string_view name);

// Which coordinate the name stands for, as 2 for "y" or "x2"; 0 where the name does not tell.
std::size_t axis_of(std::string_view name);

// The names in the parameter `columns`; none for "automatic". Throws unless each has a role.
std::vector<std::string> names_in_columns(std::string_view parameter);

}  // namespace ballpack
