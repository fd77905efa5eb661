// The second stage of reading a table: records and their cells, as in RFC 4180.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace ballpack {

// Stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

// A line, or several where a quoted cell holds line breaks.
struct Record {
  std::string_view text;
  std::size_t line;  // its first, from 1
};

// Trimmed, and without its outer quotes.
struct Cell {
  std::string_view text;
  bool quoted = false;
};

using Cells = std::vector<Cell>;

// Real, complex, a fraction, or with a unit.
bool is_numeric(Cell cell);

// Gives one record after another. Lines of nothing but blanks and separators are left out.
class RecordReader {
 public:
  RecordReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  std::optional<Record> next();

 private:
  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
};

// Whether it begins with #, % or //, and not with a spreadsheet's error value.
bool is_comment(const Record& record, char separator);

// Whether such a comment may be a row after all, which begins with a colour or with a number, as in
// "#12 THHN".
bool begins_with_tag(const Record& record, char separator);

// Drops a comment at the end, and empty cells at the end. A quote that does not enclose a whole
// cell is an ordinary character.
void split_cells(std::string_view record, char separator, Cells& cells);

}  // namespace ballpack
