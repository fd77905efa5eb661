#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// An HTML figure of the information rates against the SNR, beside Shannon's limit. Nothing if the
// document has no rates.
void write_rate_plot(const Document& document, OutputFile& out);

}  // namespace ballpack
