#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// The .pac files of A. Müller's packing benchmarks, for balls in one round container.
void write_pac(const Document& document, OutputFile& out);
Contents read_pac(InputFile& file, const Hints& hints);

}  // namespace ballpack
