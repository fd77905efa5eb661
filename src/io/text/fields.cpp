#include "io/text/fields.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "runtime/names.hpp"

namespace ballpack {
namespace {

constexpr auto nowhere = std::string_view::npos;

std::size_t find_unquoted(std::string_view text, std::string_view wanted) {
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (!quoted && (text[i] == wanted.front() || text[i] == wanted.back())) return i;
  }
  return nowhere;
}

// A missing first value, or one in other digits, would otherwise pass for a header.
bool marks_missing_value(std::string_view field) {
  const std::string word = lower_case(field);
  return word == "n/a" || word == "na" || word == "null" || word == "none" ||
         word.find_first_not_of("?.") == std::string::npos;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\f");
  if (first == nowhere) return {};
  return text.substr(first, text.find_last_not_of(" \t\f") + 1 - first);
}

std::string_view without_comment(std::string_view line) {
  return line.substr(0, find_unquoted(line, "#"));
}

char separator_of(std::string_view line) {
  if (find_unquoted(line, ";") != nowhere) return ';';
  if (find_unquoted(line, "|") != nowhere) return '|';
  if (find_unquoted(line, ",") == nowhere) return blanks;
  // In "1,5 2,5" the commas are decimal marks.
  Fields words;
  split_fields(line, blanks, words);
  const auto whole_number = [](std::string_view word) {
    return !word.starts_with(',') && !word.ends_with(',') && parse_number(word);
  };
  return words.size() > 1 && std::all_of(words.begin(), words.end(), whole_number) ? blanks : ',';
}

void split_fields(std::string_view line, char separator, Fields& fields) {
  fields.clear();
  const std::string_view wanted = separator == blanks ? " \t" : std::string_view(&separator, 1);
  for (line = trimmed(line); !line.empty();) {
    const std::size_t end = find_unquoted(line, wanted);
    std::string_view field = trimmed(line.substr(0, end));
    if (field.size() >= 2 && field.front() == '"' && field.back() == '"') {
      field = trimmed(field.substr(1, field.size() - 2));
    }
    fields.push_back(field);
    line = end == nowhere ? std::string_view() : trimmed(line.substr(end + 1));
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

std::optional<double> parse_number(std::string_view field) {
  if (field.starts_with('+') && !field.starts_with("+-")) field.remove_prefix(1);
  std::array<char, 400> plain;
  if (field.size() > plain.size()) return std::nullopt;
  char* const end = std::transform(field.begin(), field.end(), plain.data(), [](char letter) {
    return letter == ',' ? '.' : letter == 'D' || letter == 'd' ? 'e' : letter;
  });
  double value = 0;
  const std::from_chars_result result = std::from_chars(plain.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

bool is_number(std::string_view field) {
  return parse_number(field).has_value();
}

bool looks_grouped(std::string_view field) {
  if (field.starts_with('-')) field.remove_prefix(1);
  const std::size_t comma = field.find(',');
  return comma >= 1 && comma <= 3 && field.size() == comma + 4 && field[0] != '0';
}

std::string_view spreadsheet_error_in(std::string_view line) {
  const std::string_view rest = line.substr(std::min(line.find('#'), line.size()));
  for (const std::string_view error :
       {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}) {
    if (rest.starts_with(error)) return error;
  }
  return {};
}

bool looks_numeric(std::string_view field) {
  return !field.empty() && (is_number(field) || marks_missing_value(field) ||
                            field.find_first_of("0123456789") == field.find_first_not_of("+-."));
}

}  // namespace ballpack
