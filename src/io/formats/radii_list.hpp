#pragma once

#include "io/input_file.hpp"

namespace ballpack {

// One column or one row of radii, an index and a radius, or a table with a column named radius.
std::vector<double> read_radii(InputFile& file);

}  // namespace ballpack
