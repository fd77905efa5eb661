#pragma once

#include "io/document.hpp"
#include "io/text/table.hpp"

namespace ballpack {

// N. J. A. Sloane's tables of spherical codes have one coordinate per line. The dimension comes
// from the hints, from a name such as pack.3.12.txt, or from the length at which the numbers form
// unit vectors. Empty if the table is not laid out so.
std::optional<Contents> sloane_points(const Table& table, const Hints& hints, InputFile& file);

}  // namespace ballpack
