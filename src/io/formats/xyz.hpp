#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// Extended XYZ, as OVITO and ASE read it: atoms of the dummy element X, with a radius.
void write_xyz(const Document& document, OutputFile& out);

}  // namespace ballpack
