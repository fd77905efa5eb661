#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// The centres as a C array, named after the file.
void write_c_header(const Document& document, OutputFile& out);

// The first array with an initialiser, a row per point.
Contents read_c_header(InputFile& file, const Hints& hints);

}  // namespace ballpack
