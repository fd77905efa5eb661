#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// Extended XYZ, as OVITO and ASE read it: atoms of the dummy element X, with a radius.
void write_xyz(const Document& document, OutputFile& out);

// One frame. Without `Properties`, a line holds a species and three coordinates.
Contents read_xyz(InputFile& file, const Hints& hints);

// Whether it begins with a line that holds only a count.
bool begins_with_count(const InputFile& file);

}  // namespace ballpack
