#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// The centres as a C array, named after the file.
void write_c_header(const Document& document, OutputFile& out);

}  // namespace ballpack
