#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// AFF3CT's constellation file: one "I Q" line per symbol, in label order.
void write_aff3ct(const Document& document, OutputFile& out);
Contents read_aff3ct(InputFile& file, const Hints& hints);

}  // namespace ballpack
