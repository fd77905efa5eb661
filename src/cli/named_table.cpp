#include "cli/named_table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <fstream>
#include <optional>
#include <sstream>

#include "cli/library.hpp"

namespace ballpack::cli {
namespace {

using Cells = std::vector<std::string>;

// In lower case and with plain line ends. All that matters here is ASCII, so dropping zero and
// high bytes at the start takes care of byte-order marks and UTF-16.
std::string plain_text(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string text;
  char previous = 0;
  for (char letter = 0; file.get(letter);) {
    if (letter == 0 || letter == 0x1a || (text.empty() && (letter & 0x80) != 0)) continue;
    if (letter != '\n' || previous != '\r') {
      text += letter == '\r' ? '\n'
                             : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    previous = letter;
    if (text.size() > 1 << 26) throw Failure(path + " is too large for a table of counts");
  }
  if (!file.eof()) throw Failure("cannot read " + path + ": " + std::strerror(errno));
  return text;
}

Cells split(const std::string& line, char separator) {
  Cells cells(1);
  bool quoted = false;
  for (const char letter : line) {
    quoted = quoted != (letter == '"');
    if (letter == separator && !quoted) {
      if (separator != ' ' || !cells.back().empty()) cells.emplace_back();
    } else if (std::strchr("\" \t", letter) == nullptr) {
      cells.back() += letter;
    }
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

char separator_in(const std::string& line) {
  for (const char separator : {'\t', ';', '|', ','}) {
    if (line.find(separator) != std::string::npos) return separator;
  }
  return ' ';
}

std::optional<double> parse(std::string text) {
  std::replace(text.begin(), text.end(), ',', '.');
  std::replace(text.begin(), text.end(), 'd', 'e');
  const char* const last = text.data() + text.size();
  double value = 0;
  const auto [end, error] =
      std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), last, value);
  if (error != std::errc() || end != last || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

// Empty if the line is no header.
Cells as_header(Cells cells) {
  for (std::string& name : cells) {
    name.erase(0, name.find_first_not_of('#'));
    if (name == "n") name = "count";
    if (name == "d" || name == "dim") name = "dimension";
    if (name == "r" || name == "radius") name = "container_radius";
  }
  return std::count(cells.begin(), cells.end(), "count") == 1 && cells.size() > 1 ? cells : Cells();
}

}  // namespace

double NamedRow::signed_number(const std::string& column) const {
  if (!has(column)) throw Failure(place + ": it has no " + column);
  if (const auto value = parse(cells.at(column))) return *value;
  throw Failure(place + ": the " + column + " \"" + cells.at(column).substr(0, 40) +
                "\" is not a number");
}

double NamedRow::number(const std::string& column) const {
  const double value = signed_number(column);
  if (value >= 0) return value;
  throw Failure(place + ": the " + column + " \"" + cells.at(column).substr(0, 40) +
                "\" is not a number from 0 up");
}

std::size_t NamedRow::whole_number(const std::string& column) const {
  const double value = number(column);
  // "1,024" would be a fraction here, and "1,000" would be 1.
  const bool grouped = cells.at(column).ends_with("000") &&
                       cells.at(column).find_first_of(",.") == cells.at(column).size() - 4;
  if (value == std::floor(value) && value < 1e15 && !grouped) {
    return static_cast<std::size_t>(value);
  }
  throw Failure(place + ": the " + column + " " + cells.at(column) +
                " is not a plain whole number");
}

std::vector<NamedRow> read_named_table(const std::string& path) {
  std::istringstream text(plain_text(path));
  std::vector<NamedRow> rows;
  Cells names;
  char separator = ' ';
  std::size_t number = 0;
  for (std::string line; std::getline(text, line);) {
    const std::string place = path + ": line " + std::to_string(++number);
    if (names.empty()) separator = separator_in(line);
    const Cells cells = split(line, separator);
    if (cells.empty()) continue;
    if (names.empty()) {
      names = as_header(split(line.substr(line.starts_with('#') ? 1 : 0), separator));
      if (!names.empty() || !parse(cells[0])) continue;
      if (cells.size() != 2) {
        throw Failure(place + ": without a header, a line holds a count and a radius");
      }
      names = {"count", "container_radius"};
    }
    if (cells[0].starts_with('#')) continue;
    if (cells.size() > names.size()) throw Failure(place + ": more fields than columns");
    NamedRow& row = rows.emplace_back(NamedRow{{}, place});
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!cells[i].empty()) row.cells[names[i]] = cells[i];
    }
  }
  if (names.empty()) throw Failure(path + ": no header names a column \"count\"");
  return rows;
}

}  // namespace ballpack::cli
