#include "io/text/cells.hpp"

#include <algorithm>

#include "io/text/measures.hpp"
#include "io/text/spelling.hpp"
#include "io/text/text_reader.hpp"

namespace ballpack {
namespace {

constexpr auto nowhere = std::string_view::npos;

bool separates(char letter, char separator) {
  return separator == blanks ? is_blank(letter) : letter == separator;
}

bool is_filler(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\f' || letter == ',' || letter == ';' ||
         letter == '|' || letter == '"';
}

// Past the blanks within a line that separate nothing.
std::size_t skip_padding(std::string_view text, std::size_t at, char separator) {
  while (at < text.size() && is_blank(text[at]) && text[at] != '\n' &&
         (text[at] != '\t' || separator != '\t'))
    ++at;
  return at;
}

// Of a cell that begins here with a quote. Nowhere unless the cell also ends with that one.
std::size_t closing_quote(std::string_view text, std::size_t at, char separator) {
  if (at >= text.size() || text[at] != '"') return nowhere;
  for (at = text.find('"', at + 1); at != nowhere; at = text.find('"', at + 2)) {
    if (at + 1 < text.size() && text[at + 1] == '"') continue;
    const std::size_t next = separator == blanks ? at + 1 : skip_padding(text, at + 1, separator);
    return next == text.size() || separates(text[next], separator) || text[next] == '\n' ||
                   text[next] == '#'
               ? at
               : nowhere;
  }
  return nowhere;
}

std::string_view first_cell(std::string_view record, char separator) {
  const auto* const end = std::find_if(record.data(), record.data() + record.size(),
                                       [&](char letter) { return separates(letter, separator); });
  return trimmed({record.data(), static_cast<std::size_t>(end - record.data())});
}

bool is_tag(std::string_view cell) {
  return is_colour(cell) || (cell.size() > 1 && cell[0] == '#' && cell[1] >= '0' && cell[1] <= '9');
}

// Where a comment begins in a cell that is not quoted.
std::size_t comment_in(std::string_view cell, char separator, bool is_first) {
  for (std::size_t at = cell.find('#'); at != nowhere; at = cell.find('#', at + 1)) {
    if (at == 0) {
      const bool is_value =
          (is_first ? is_tag(cell) : is_colour(cell)) || marks_missing_value(cell);
      if (separator == blanks && !is_value) return at;
    } else if ((is_blank(cell[at - 1]) && at + 1 < cell.size() && is_blank(cell[at + 1])) ||
               (at < 400 && is_number(trimmed(cell.substr(0, at))) &&
                !is_colour(first_cell(cell.substr(at), blanks)))) {
      return at;
    }
  }
  return nowhere;
}

// Between blanks, "1 - 2i" and "1. -2.j" are one number each.
void join_complex_numbers(Cells& cells) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    Cell cell = cells[i];
    for (std::size_t last = i + 1; last < std::min(i + 3, cells.size()); ++last) {
      const std::string_view end = cells[last].text;
      const std::string_view joined(
          cell.text.data(), static_cast<std::size_t>(end.data() + end.size() - cell.text.data()));
      if (!parse_complex(joined)) continue;
      cell.text = joined;
      i = last;
      break;
    }
    cells[kept++] = cell;
  }
  cells.resize(kept);
}

}  // namespace

bool is_numeric(Cell cell) {
  return is_number(cell.text) || parse_measure(cell.text);
}

std::optional<Record> RecordReader::next() {
  while (!rest_.empty()) {
    Record record{rest_.substr(0, rest_.find('\n')), line_++};
    if (record.text.find('"') != nowhere &&
        (!is_comment(record, separator_) || begins_with_tag(record, separator_))) {
      std::size_t at = 0;
      for (bool cell_begins = true; at < rest_.size() && rest_[at] != '\n'; ++at) {
        const std::size_t close =
            cell_begins ? closing_quote(rest_, skip_padding(rest_, at, separator_), separator_)
                        : nowhere;
        if (close != nowhere) at = close;
        cell_begins = separates(rest_[at], separator_);
      }
      record.text = rest_.substr(0, at);
      line_ += line_feeds_in(record.text);
    }
    rest_.remove_prefix(std::min(record.text.size() + 1, rest_.size()));
    if (!std::all_of(record.text.begin(), record.text.end(), is_filler)) return record;
  }
  return std::nullopt;
}

bool is_comment(const Record& record, char separator) {
  const std::string_view text = trimmed(record.text);
  if (text.starts_with('#')) return !marks_missing_value(first_cell(text, separator));
  return text.starts_with('%') || text.starts_with("//");
}

bool begins_with_tag(const Record& record, char separator) {
  const std::string_view tag = first_cell(trimmed(record.text), separator);
  if (!is_tag(tag)) return false;
  Cells cells;
  split_cells(record.text, separator, cells);
  // "#bad" and "#fade" also begin sentences.
  return cells.size() > 1 && ((is_colour(tag) && tag.size() >= 7) ||
                              std::any_of(cells.begin(), cells.end(), is_numeric));
}

void split_cells(std::string_view record, char separator, Cells& cells) {
  cells.clear();
  const bool has_hash = record.find('#') != nowhere;
  bool may_be_complex = false;
  for (std::size_t at = skip_padding(record, 0, separator); at < record.size();
       at = skip_padding(record, at + 1, separator)) {
    if (const std::size_t close = closing_quote(record, at, separator); close != nowhere) {
      cells.push_back({trimmed(record.substr(at + 1, close - at - 1)), true});
      at = separator == blanks ? close + 1 : skip_padding(record, close + 1, separator);
      if (at < record.size() && record[at] == '#') break;
      continue;
    }
    const std::size_t first = at;
    while (at < record.size() && !separates(record[at], separator)) ++at;
    const std::string_view text = trimmed(record.substr(first, at - first));
    const std::size_t comment = has_hash ? comment_in(text, separator, cells.empty()) : nowhere;
    if (separator != blanks || !text.empty()) cells.push_back({trimmed(text.substr(0, comment))});
    if (comment != nowhere) break;
    may_be_complex = may_be_complex || (!text.empty() && text.back() > '9') || text.ends_with(')');
  }
  while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  if (separator != blanks) return;
  if (may_be_complex) join_complex_numbers(cells);
  // "3 mm" or "1 1/4" alone on a line is one cell.
  if ((cells.size() == 2 || cells.size() == 3) && !is_number(cells[1].text) &&
      parse_measure(trimmed(record)))
    cells = {{trimmed(record)}};
}

}  // namespace ballpack
