#pragma once

#include "io/text/cells.hpp"

namespace ballpack {

// Numbers in brackets, as programs print them: [1, 2j], array([[1, 2], [3, 4]]), [(1, 2), (3, 4)]
// or x = [1 2; 3 4].
struct BracketedList {
  std::vector<Record> rows;  // one per item of a flat list
  char separator;
};

// Empty if the text is no such list.
std::optional<BracketedList> bracketed_list(std::string_view text);

}  // namespace ballpack
