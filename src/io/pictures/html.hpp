#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// One page that needs nothing else: viewer.html and viewer.js, filled with the packing.
void write_html(const Document& document, OutputFile& out);

}  // namespace ballpack
