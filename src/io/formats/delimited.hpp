#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

// The header x1,…,xd,radius, then one ball per line. Plain columns have it as a comment.
namespace ballpack {

void write_csv(const Document& document, OutputFile& out);
void write_tsv(const Document& document, OutputFile& out);
void write_columns(const Document& document, OutputFile& out);

// Any of the three, whatever its name says, and the layouts of Packomania and Sloane too.
Contents read_delimited(InputFile& file, const Hints& hints);

}  // namespace ballpack
