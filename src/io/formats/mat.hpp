#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace ballpack {

// MATLAB's MAT-file of level 5, uncompressed: `centers` with a row per ball, `dimension`,
// `ball_radius` (one for all, or one each), and for a labelled codebook `labels`, with a row of
// bits per ball.
void write_mat(const Document& document, OutputFile& out);

// Any file with one matrix of points, and perhaps a matrix of their bits.
Contents read_mat(InputFile& file, const Hints& hints);

}  // namespace ballpack
