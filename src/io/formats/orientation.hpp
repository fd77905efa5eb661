// Whether a matrix of bare numbers has a point in each row or in each column.
#pragma once

#include "io/document.hpp"

namespace ballpack {

// Rows become columns. An entry is `parts` numbers.
Contents transposed(const Contents& points, std::size_t parts = 1);

// Whether all points but those at the origin are unit vectors, to the digits that scanners write.
bool are_directions(const Contents& points);

// Whether these two or three points lie in one line or plane with the origin, as packed balls do.
bool are_dependent(const Contents& points);

}  // namespace ballpack
