#include "runtime/names.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ballpack {
namespace {

constexpr std::size_t longest_quote = 60;

// Levenshtein's distance with a change counting as two, which favours a name that was cut short.
std::size_t edit_distance(std::string_view typed, std::string_view known) {
  std::vector<std::size_t> row(known.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : typed) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t change = diagonal + (letter == known[j - 1] ? 0 : 2);
      diagonal = std::exchange(row[j], std::min({change, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string_view nearest_name(std::string_view name, const std::vector<std::string_view>& known) {
  const std::string typed = lower_case(name.substr(0, longest_quote));
  const auto unlikeness = [&](std::string_view other) {
    return static_cast<double>(edit_distance(typed, other)) /
           static_cast<double>(typed.size() + other.size());
  };
  return *std::min_element(known.begin(), known.end(), [&](std::string_view a, std::string_view b) {
    return unlikeness(a) < unlikeness(b);
  });
}

std::string in_quotes(std::string_view text) {
  std::string shown(text.substr(0, longest_quote));
  for (char& letter : shown) {
    if (letter < ' ' || letter > '~') letter = '?';
  }
  return to_text("\"", shown, text.size() > longest_quote ? "...\"" : "\"");
}

}  // namespace ballpack
