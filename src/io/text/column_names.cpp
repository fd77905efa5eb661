#include "io/text/column_names.hpp"

#include <algorithm>
#include <initializer_list>

#include "runtime/names.hpp"

namespace ballpack {
namespace {

bool among(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), name) != words.end();
}

// "center_x" and "x-coordinate" are "x".
std::string_view without_qualifier(std::string_view name) {
  for (const std::string_view word :
       {"center", "centre", "position", "pos", "coordinate", "coord"}) {
    if (name.size() <= word.size()) continue;
    if (name.starts_with(word)) name.remove_prefix(word.size());
    if (name.ends_with(word)) name.remove_suffix(word.size());
  }
  const std::size_t first = name.find_first_not_of(" _-.");
  if (first == std::string_view::npos) return name;
  return name.substr(first, name.find_last_not_of(" _-.") + 1 - first);
}

}  // namespace

std::string bare_header(std::string_view line) {
  std::string bare;
  bool inside = false;
  for (const char letter : lower_case(line)) {
    inside = inside || letter == '(' || letter == '[';
    if (!inside) bare += letter;
    inside = inside && letter != ')' && letter != ']';
  }
  return bare;
}

std::size_t axis_of(std::string_view name) {
  name = without_qualifier(name);
  if (among(name, {"x", "i", "re", "real"})) return 1;
  if (among(name, {"y", "q", "im", "imag", "imaginary"})) return 2;
  if (name == "z") return 3;
  // Numbering may begin at 0 or at 1; only the order matters.
  const std::size_t digits = name.find_first_of("0123456789");
  if (digits == std::string_view::npos ||
      !among(without_qualifier(name.substr(0, digits)), {"", "x", "c", "v", "var", "dim"})) {
    return 0;
  }
  unsigned number = 0;
  const char* const last = name.data() + name.size();
  const auto [end, error] = std::from_chars(name.data() + digits, last, number);
  return error == std::errc() && end == last ? std::size_t{10} + number : 0;
}

Role role_of(std::string_view name) {
  if (among(name, {"radius", "radii", "r", "rad"})) return Role::radius;
  if (name == "diameter") return Role::diameter;
  if (axis_of(name) != 0 || among(name, {"t", "u", "v", "w"})) return Role::coordinate;
  if (among(name, {"", "#", "index", "idx", "id", "n", "no", "no.", "nr", "nr.", "number", "row",
                   "ball", "point", "label", "bits", "symbol", "unnamed: 0"})) {
    return Role::index;
  }
  return Role::unknown;
}

bool names_a_summary(std::string_view cell) {
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return among(lower_case(cell),
               {"total", "totals", "grand total", "subtotal", "sum", "mean", "average"});
}

}  // namespace ballpack
