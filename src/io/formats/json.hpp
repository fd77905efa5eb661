#pragma once

#include "io/document.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"

// Our own format; docs/files.md defines it.
namespace ballpack {

// Raised only for a change that an earlier release would misread. All earlier ones stay readable.
inline constexpr int json_version = 1;

// In quotes. It may also stand in a page's script, as it has no "<".
std::string as_json(std::string_view text);

void write_json(const Document& document, OutputFile& out);
Contents read_json(InputFile& file, const Hints& hints);

// A list of numbers, of lists of coordinates, or of objects such as {"x": 0, "y": 0, "r": 1}.
Contents read_json_list(InputFile& file, const Hints& hints);

}  // namespace ballpack
