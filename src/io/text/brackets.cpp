#include "io/text/brackets.hpp"

#include <algorithm>

#include "io/text/spelling.hpp"
#include "io/text/text_reader.hpp"

namespace ballpack {
namespace {

constexpr auto not_found = std::string_view::npos;

// Gives pieces of a text, in their order, the numbers of their lines.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : counted_(text.data()) {}

  Record record_of(std::string_view piece) {
    line_ += line_feeds_in({counted_, static_cast<std::size_t>(piece.data() - counted_)});
    counted_ = piece.data();
    return {piece, line_};
  }

 private:
  const char* counted_;
  std::size_t line_ = 1;
};

// What the outermost brackets hold.
std::optional<std::string_view> inside_brackets(std::string_view text) {
  const std::size_t open = text.find_first_of("[{");
  if (open == not_found) return std::nullopt;
  const std::size_t close = text.rfind(text[open] == '[' ? ']' : '}');
  if (close == not_found || close < open) return std::nullopt;
  const std::string_view before = trimmed(text.substr(0, open));
  const std::string_view after = trimmed(text.substr(close + 1));
  const bool begins = before.empty() || ((before.ends_with('=') || before.ends_with("array(")) &&
                                         before.find('\n') == not_found);
  const bool ends = after.find_first_not_of(");") == not_found ||
                    (after.starts_with(", dtype=") && after.find('\n') == not_found);
  return begins && ends ? std::optional(trimmed(text.substr(open + 1, close - open - 1)))
                        : std::nullopt;
}

// Empty unless the list holds nothing but rows in brackets of their own.
std::vector<std::string_view> inner_lists(std::string_view rest) {
  std::vector<std::string_view> rows;
  while (!rest.empty()) {
    const std::size_t kind = std::string_view("[{(").find(rest[0]);
    const std::size_t close = kind == not_found ? not_found : rest.find("]})"[kind]);
    if (close == not_found) return {};
    rows.push_back(rest.substr(1, close - 1));
    rest = trimmed(rest.substr(close + 1));
    if (rest.starts_with(',')) rest = trimmed(rest.substr(1));
  }
  return rows;
}

// MATLAB ends a row with a semicolon or a line; in Python and NumPy a long list only wraps.
std::vector<std::string_view> flat_rows(std::string_view inside, char separator) {
  const std::string_view first_line = trimmed(inside.substr(0, inside.find('\n')));
  const bool wraps =
      first_line.size() == inside.size() || first_line.ends_with(',') || first_line.ends_with('j');
  std::vector<std::string_view> rows;
  if (wraps && inside.find(';') == not_found) {
    Cells cells;
    split_cells(inside, separator, cells);
    for (const Cell& cell : cells) rows.push_back(cell.text);
    return rows;
  }
  while (!inside.empty()) {
    const std::string_view row = inside.substr(0, inside.find_first_of(";\n"));
    inside.remove_prefix(std::min(row.size() + 1, inside.size()));
    if (!trimmed(row).empty()) rows.push_back(row);
  }
  return rows;
}

}  // namespace

std::optional<BracketedList> bracketed_list(std::string_view text) {
  // Most tables are told from a list by their first line.
  const std::string_view start = trimmed(text).substr(0, trimmed(text).find('\n'));
  if (start.find_first_of("[{") == not_found && !start.ends_with('=')) return std::nullopt;
  const std::optional<std::string_view> inside = inside_brackets(text);
  if (!inside) return std::nullopt;
  BracketedList list{{}, inside->find(',') != not_found ? ',' : blanks};
  std::vector<std::string_view> rows = inner_lists(*inside);
  if (rows.empty()) rows = flat_rows(*inside, list.separator);
  LineCounter lines(text);
  for (const std::string_view row : rows) list.rows.push_back(lines.record_of(row));
  return list;
}

}  // namespace ballpack
