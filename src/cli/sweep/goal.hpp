#pragma once

#include "cli/library.hpp"
#include "cli/named_table.hpp"

namespace ballpack::cli {

// How a sweep ranks the packings of one count under its objective.
class Goal {
 public:
  explicit Goal(const Context& settings) : objective_(settings.parameter("objective")) {}

  // Less is better. Infinite for a packing that lacks the shape that the objective asks for.
  double value(const Context& packing) const;

  // The summary's column that holds the value.
  const char* column() const;

  // What the objective adds to the summary: a column's name, or null, and a packing's entry.
  const char* extra_column() const;
  double extra(const Context& packing) const;

  // The value in a row of a published table, which is for unit balls.
  double published(const NamedRow& row, double radius) const;

 private:
  std::string objective_;
};

}  // namespace ballpack::cli
