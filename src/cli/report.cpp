#include "cli/report.hpp"

#include <cstdio>
#include <nlohmann/json.hpp>

namespace ballpack::cli {
namespace {

template <class Held>
nlohmann::ordered_json json_of(const Held& held) {
  return held;
}

nlohmann::ordered_json json_of(const Report::Table& table) {
  nlohmann::ordered_json rows = nlohmann::ordered_json::array();
  for (const auto& row : table) {
    nlohmann::ordered_json& object = rows.emplace_back();
    for (const auto& [name, number] : row) object[name] = number;
  }
  return rows;
}

void print_plainly(const std::string& name, const Report::Value& value,
                   const nlohmann::ordered_json& json, std::FILE* stream) {
  if (const auto* number = std::get_if<double>(&value)) {
    std::fprintf(stream, "%-20s %.12g\n", name.c_str(), *number);
  } else if (const auto* table = std::get_if<Report::Table>(&value)) {
    for (const auto& row : *table) {
      std::fprintf(stream, "%-20s", name.c_str());
      for (const auto& [column, cell] : row)
        std::fprintf(stream, " %s %-8.6g", column.c_str(), cell);
      std::fprintf(stream, "\n");
    }
  } else {
    const auto* text = std::get_if<std::string>(&value);
    std::fprintf(stream, "%-20s %s\n", name.c_str(),
                 (text != nullptr ? *text : json.dump()).c_str());
  }
}

}  // namespace

void Report::add_figures(const Context& context) {
  add("dimension", context.dimension());
  add("count", context.count());
  for (std::size_t i = 0; const char* name = ballpack_figure_name(i); ++i) {
    add(name, context.figure(name));
  }
}

void Report::print(bool as_json, std::FILE* stream) const {
  nlohmann::ordered_json object;
  for (const auto& [name, value] : rows_) {
    object[name] = std::visit([](const auto& held) { return json_of(held); }, value);
    if (!as_json) print_plainly(name, value, object[name], stream);
  }
  // JSON has no infinity; such a figure becomes null.
  constexpr auto replace = nlohmann::json::error_handler_t::replace;
  if (as_json) std::fprintf(stream, "%s\n", object.dump(-1, ' ', false, replace).c_str());
  if (std::fflush(stream) != 0) throw Failure("cannot write to standard output");
}

}  // namespace ballpack::cli
