// FSL's table of gradient directions: a row of all x, a row of all y and a row of all z.
#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"
#include "io/text/table.hpp"

namespace ballpack {

// Each centre as a unit vector; one at the origin stays zero.
void write_bvec(const Document& document, OutputFile& out);

// Also takes a direction in each row. Zero vectors are left out.
Contents read_bvec(InputFile& file, const Hints& hints);

// For a file of any name: three bare rows whose many columns are unit vectors.
std::optional<Contents> directions_by_columns(const Table& table, const Hints& hints,
                                              InputFile& file);

}  // namespace ballpack
