#include "io/text/column_names.hpp"

#include <algorithm>

#include "io/text/spelling.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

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

Role measure_named(std::string_view word) {
  if (among(word, {"radius", "radii", "radiuses", "r", "rad", "radio", "rayon", "raggio"}))
    return Role::radius;
  if (among(word, {"diameter", "diameters", "diam", "dia", "od", "ø", "Ø", "⌀", "durchmesser",
                   "diametre", "diamètre", "diametro", "diámetro"}))
    return Role::diameter;
  if (among(word, {"area", "areas", "fläche", "aire"})) return Role::area;
  if (among(word, {"volume", "volumes", "vol", "volumen"})) return Role::volume;
  if (among(word, {"count", "counts", "quantity", "quantities", "qty", "pcs", "pieces", "copies",
                   "multiplicity", "anzahl", "menge", "stück"}))
    return Role::count;
  return Role::unknown;
}

}  // namespace

std::size_t axis_of(std::string_view name) {
  name = without_qualifier(name);
  if (among(name, {"x", "cx", "i", "re", "real", "in-phase", "inphase"})) return 1;
  if (among(name, {"y", "cy", "q", "im", "imag", "imaginary", "quadrature"})) return 2;
  if (among(name, {"z", "cz"})) return 3;
  // Numbering may begin at 0 or at 1; only the order matters.
  const std::size_t digits = name.find_first_of("0123456789");
  if (digits == std::string_view::npos ||
      !among(without_qualifier(name.substr(0, digits)),
             {"", "x", "c", "v", "var", "dim", "center", "centre", "position", "pos", "coordinate",
              "coord"})) {
    return 0;
  }
  unsigned number = 0;
  const char* const last = name.data() + name.size();
  const auto [end, error] = std::from_chars(name.data() + digits, last, number);
  return error == std::errc() && end == last ? std::size_t{10} + number : 0;
}

const char* name_of(Role role) {
  constexpr const char* names[] = {"radius", "diameter", "area", "volume", "coordinate",
                                   "count",  "skip",     "skip", "skip"};
  return names[static_cast<std::size_t>(role)];
}

Role role_of(std::string_view name) {
  if (name.size() > 1 && name.ends_with('.')) name.remove_suffix(1);
  if (const Role role = measure_named(name); role != Role::unknown) return role;
  if (axis_of(name) != 0 || among(name, {"t", "u", "v", "w", "coordinate"}))
    return Role::coordinate;
  if (among(name, {"n", "no", "nr", "num", "number", "amount", "frequency"})) return Role::number;
  if (among(name, {"",     "#",      "-",     "skip", "index",   "idx",        "id",   "row",
                   "ball", "point",  "label", "bits", "symbol",  "unnamed: 0", "name", "item",
                   "part", "colour", "color", "note", "comment", "date",       "year"}))
    return Role::skip;
  return Role::unknown;
}

std::vector<Role> roles_mentioned_in(std::string_view name) {
  std::vector<std::string_view> words;
  while (!name.empty()) {
    const std::string_view word = name.substr(0, name.find_first_of(" \t_-./:,"));
    if (!word.empty()) words.push_back(word);
    name.remove_prefix(std::min(word.size() + 1, name.size()));
  }
  std::vector<Role> roles;
  for (const std::string_view word : words) {
    Role role = measure_named(word);
    if (word == "d" && words.size() == 2 && is_unit(words[1])) role = Role::diameter;
    if (role == Role::unknown && word.find("diameter") != std::string_view::npos)
      role = Role::diameter;
    // In a sentence, "area" and "volume" mostly mean something else.
    const bool telling = role <= Role::diameter || words.size() <= 3;
    if (role != Role::unknown && telling &&
        std::find(roles.begin(), roles.end(), role) == roles.end())
      roles.push_back(role);
  }
  return roles;
}

std::vector<std::string> names_in_columns(std::string_view parameter) {
  if (parameter == "automatic") return {};
  std::vector<std::string> names;
  for (std::size_t at = 0; at <= parameter.size();) {
    const std::string_view item = parameter.substr(at, parameter.find(',', at) - at);
    at += item.size() + 1;
    names.push_back(lower_case(trimmed(item)));
    if (names.back() == "d") names.back() = "diameter";
    if (names.back() == "n") names.back() = "count";
    if (names.back().empty() || role_of(names.back()) == Role::unknown) {
      throw Error(Fault::value,
                  "columns must list roles from x, y, z, x1, x2, ..., radius, diameter, area, "
                  "volume, count and skip, not ",
                  in_quotes(item));
    }
  }
  const auto sizes = std::count_if(names.begin(), names.end(),
                                   [](const std::string& name) { return is_size(role_of(name)); });
  if (sizes > 1)
    throw Error(Fault::value, "columns gives the size more than once, in ", in_quotes(parameter));
  return names;
}

}  // namespace ballpack
