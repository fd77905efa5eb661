#include "io/text/guarded_text.hpp"

#include <algorithm>

#include "io/text/spelling.hpp"

namespace ballpack {
namespace {

bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  return !text.empty() && (std::string_view("=+-@ \t\f\r\n").find(text[0]) != std::string::npos ||
                           names_a_total(trimmed(text)));
}

}  // namespace

std::string as_cell(std::string_view text) {
  std::string cell = needs_guard(text) ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string_view unguarded(std::string_view text) {
  return text.starts_with('\'') && needs_guard(text) ? text.substr(1) : text;
}

}  // namespace ballpack
