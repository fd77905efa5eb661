#pragma once

#include <array>
#include <cstdio>
#include <utility>
#include <variant>

#include "cli/library.hpp"

namespace ballpack::cli {

// What a command prints: aligned lines, or one JSON object.
class Report {
 public:
  using Table = std::vector<std::vector<std::pair<std::string, double>>>;  // rows of named numbers
  using Value =
      std::variant<bool, std::size_t, double, std::string, std::array<std::size_t, 2>, Table>;

  void add(std::string name, Value value) { rows_.emplace_back(std::move(name), std::move(value)); }

  // The dimension, the count and every figure.
  void add_figures(const Context& context);

  void print(bool as_json, std::FILE* stream = stdout) const;

 private:
  std::vector<std::pair<std::string, Value>> rows_;
};

}  // namespace ballpack::cli
