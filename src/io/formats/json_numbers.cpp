#include "io/formats/json_numbers.hpp"

namespace ballpack {
namespace {

// No such number overflows.
constexpr std::size_t most_digits = 40;
constexpr std::size_t most_digits_in_exponent = 2;

bool take(std::string_view& text, char letter) {
  if (!text.starts_with(letter)) return false;
  text.remove_prefix(1);
  return true;
}

// A carriage return of its own is left to the parser, so that each line here ends in a line feed.
void skip_blanks(std::string_view& text) {
  while (text.starts_with(' ') || text.starts_with('\n') || text.starts_with('\t') ||
         text.starts_with("\r\n"))
    text.remove_prefix(1);
}

bool take_mark(std::string_view& text, char mark) {
  skip_blanks(text);
  return take(text, mark);
}

bool take_digits(std::string_view& text, std::size_t most) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  text.remove_prefix(count);
  return count > 0 && count <= most;
}

// By the grammar of RFC 8259. Empty if it is none.
std::string_view take_number(std::string_view& text) {
  skip_blanks(text);
  const std::string_view start = text;
  take(text, '-');
  if (!take(text, '0') && !take_digits(text, most_digits)) return {};
  if (take(text, '.') && !take_digits(text, most_digits)) return {};
  if (take(text, 'e') || take(text, 'E')) {
    if (!take(text, '-')) take(text, '+');
    if (!take_digits(text, most_digits_in_exponent)) return {};
  }
  return start.substr(0, start.size() - text.size());
}

}  // namespace

bool NumericItem::take_from(std::string_view& text) {
  std::string_view rest = text;
  numbers.clear();
  is_list = take_mark(rest, '[');
  do {
    numbers.push_back(take_number(rest));
    if (numbers.back().empty()) return false;
  } while (is_list && take_mark(rest, ','));
  if ((is_list && !take_mark(rest, ']')) || !take_mark(rest, ',')) return false;
  text = rest;
  return true;
}

}  // namespace ballpack
