#pragma once

#include "io/text/cells.hpp"

namespace ballpack {

// How most rows of a table look when one character separates their cells.
struct Dialect {
  char separator = blanks;
  bool tags_begin_rows = false;  // see begins_with_tag
  std::vector<bool> numeric;     // for each of their cells
  std::size_t support = 0;       // grows with the number of records that look so
  std::optional<Record> above;   // the last record before them

  std::size_t width() const { return numeric.size(); }
  std::size_t numeric_columns() const;
  bool is_comment(const Record& record) const;
};

// The dialects in which the text has rows of numbers, the likeliest first. If there is none, the
// one that its last line suggests.
std::vector<Dialect> dialects_of(std::string_view text);

}  // namespace ballpack
