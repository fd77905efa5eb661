#pragma once

#include "io/document.hpp"
#include "io/output_file.hpp"
#include "io/text/table.hpp"

// The format of Jasper, King and Mixon's Game of Sloanes: N complex unit vectors of d entries as
// 2dN numbers, one per line, with all real parts before all imaginary ones. The file's name, such
// as 3x5_dgm.txt, gives d and N.
namespace ballpack {

bool is_named_for_lines(const std::string& path);

// Whether the file's name gives just these lines' d and N.
bool is_named_for(const std::string& path, const Packing& packing, Scalars scalars);

// Empty unless the table is one bare column of real numbers.
std::optional<Contents> complex_lines_in(const Table& table, const Hints& hints, InputFile& file);

Contents read_game_of_sloanes(InputFile& file, const Hints& hints);
void write_game_of_sloanes(const Document& document, OutputFile& out);

}  // namespace ballpack
