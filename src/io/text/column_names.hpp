// What the heading of one column means, before the other columns are looked at.
#pragma once

#include "io/text/heading.hpp"
#include "io/text/measures.hpp"

namespace ballpack {

enum class Role {
  radius,
  diameter,
  area,
  volume,
  coordinate,
  count,
  number,  // which may be a count or an index
  index,
  name,
  label,  // a point's bits
  unit,
  magnitude,
  phase,
  azimuth,
  elevation,
  inclination,
  angle,  // of no stated kind
  probability,
  gauge,
  share,
  remark,
  skip,
  unknown
};

inline bool is_size(Role role) {
  return role <= Role::volume;
}

inline bool is_angle(Role role) {
  return role >= Role::phase && role <= Role::angle;
}

// The power of a length that a size is.
int power_of(Role size);

const char* name_of(Role role);

// How a size or a count bears on the balls, by the other words of its heading.
enum class Claim {
  outer,     // it is said to be of the whole part
  plain,     // nothing speaks against it
  doubtful,  // some word is not known
  foreign    // it is of something else, such as a bend, a conductor or its strands
};

enum class AngleUnit { unstated, degrees, radians };

struct Meaning {
  Role role = Role::unknown;
  Claim claim = Claim::plain;
  std::size_t axis = 0;  // of a coordinate, as 2 for "y" or "x2"; 0 where the heading does not tell
  std::optional<Unit> unit;
  AngleUnit angle_unit = AngleUnit::unstated;
  bool has_other_unit = false;  // such as ohms
  bool is_percentage = false;
  Words words;    // outside brackets, and without the unit
  Words unknown;  // those that make the claim doubtful

  bool is(std::string_view word) const { return words.size() == 1 && words[0] == word; }

  // Whether one of the words is in this list from the vocabulary.
  bool has(std::string_view list) const;
};

// "i" passes for a coordinate here, "r" for a radius and "d" for a diameter.
Meaning meaning_of(std::string_view heading);

// The names in the parameter `columns`; none for "automatic". Throws unless each has a role.
std::vector<std::string> names_in_columns(std::string_view parameter);

}  // namespace ballpack
