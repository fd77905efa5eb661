#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// The balls in their container, with their contacts, or for a codebook with their labels. Above two
// dimensions it is a projection.
void write_svg(const Document& document, OutputFile& out);

}  // namespace ballpack
