#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// The centres as a NumPy array of N × d doubles, in version 1.0 of the format.
void write_npy(const Document& document, OutputFile& out);

// A row per point: floats or integers of 4 or 8 bytes, or complex numbers as pairs, in either order
// of axes and of bytes.
Contents read_npy(InputFile& file, const Hints& hints);

bool is_npy(const InputFile& file);

}  // namespace ballpack
