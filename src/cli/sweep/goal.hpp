#pragma once

#include "cli/library.hpp"
#include "cli/sweep/named_rows.hpp"

namespace ballpack::cli {

// How a sweep ranks the packings of one count under its objective.
class Goal {
 public:
  explicit Goal(const Context& settings);

  // Less is better. Infinite for a packing that lacks the shape that the objective asks for.
  double value(const Context& packing) const;

  // The value in a row of the sweep's own summary.
  double recorded(const NamedRow& row) const;

  // What the objective adds to the summary: a column's name, or null, and a packing's entry.
  const char* extra_column() const;
  double extra(const Context& packing) const;

  // The value in a row of a published table, which is for unit balls.
  double published(const NamedRow& row, double radius) const;

 private:
  const char* column() const;

  std::string objective_;
  bool is_rate_;
  bool in_plain_ball_;  // whose size is its radius
};

}  // namespace ballpack::cli
