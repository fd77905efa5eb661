#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "runtime/error.hpp"

namespace ballpack {

// ASCII only, so that the locale has no say.
std::string lower_case(std::string_view text);

bool among(std::string_view word, std::initializer_list<std::string_view> words);

// Whether it is one of these words, which single spaces part.
bool is_listed(std::string_view word, std::string_view words);

// The candidate that is the fewest edits away from `name`, letter case aside.
std::string_view nearest_name(std::string_view name, const std::vector<std::string_view>& known);

// Quotes outside text for a message: shortened, and with control characters replaced.
std::string in_quotes(std::string_view text);

// The table's entry of that name, or null.
template <class Table>
auto find_named(const Table& table, std::string_view name) -> decltype(&*std::begin(table)) {
  for (const auto& entry : table) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

// The same, with an error that suggests the nearest name.
template <class Table>
const auto& require_named(const Table& table, std::string_view name, std::string_view kind) {
  if (const auto* entry = find_named(table, name)) return *entry;
  std::vector<std::string_view> known;
  known.reserve(std::size(table));
  for (const auto& entry : table) known.emplace_back(entry.name);
  throw Error(Fault::name, "unknown ", kind, " ", in_quotes(name), "; did you mean ",
              in_quotes(nearest_name(name, known)), "?");
}

}  // namespace ballpack
