#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"
#include "io/text/table.hpp"

// The layout of E. Specht's packomania.com: perhaps the balls' radius on a line of its own, then an
// index from 1 and the coordinates on each line, in a container of radius 1.
namespace ballpack {

void write_packomania(const Document& document, OutputFile& out);
Contents read_packomania(InputFile& file, const Hints& hints);

// For a table whose format was not named.
bool has_packomania_layout(const Table& table);
Contents packomania_balls(const Table& table, InputFile& file);

}  // namespace ballpack
