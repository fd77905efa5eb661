#include "runtime/names.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "runtime/utf8.hpp"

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

bool is_listed(std::string_view word, std::string_view words) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = 0; (at = words.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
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
  std::string shown;
  for (std::size_t letters = 0; !text.empty() && letters < longest_quote; ++letters) {
    const auto [code, length] = first_character(text);
    const bool is_control = code < ' ' || (code >= 0x7f && code < 0xa0) ||
                            (code >= 0x2028 && code <= 0x202e) ||
                            (code >= 0x2066 && code <= 0x2069);
    shown += length == 0 || is_control ? "?" : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return to_text("\"", shown, text.empty() ? "\"" : "...\"");
}

}  // namespace ballpack
