// A ball's name as a cell that a spreadsheet takes for text, and that reads back the same.
#pragma once

#include <string>
#include <string_view>

namespace ballpack {

// In quotes, and behind an apostrophe if it could pass for a formula, a total or nothing.
std::string as_cell(std::string_view text);

// Without that apostrophe.
std::string_view unguarded(std::string_view text);

}  // namespace ballpack
