#include "cli/sweep/goal.hpp"

#include <cmath>
#include <limits>

namespace ballpack::cli {

double Goal::value(const Context& packing) const {
  if (objective_ == "angle" && packing.count() > 1 && std::isnan(packing.figure("max_cosine"))) {
    return std::numeric_limits<double>::infinity();
  }
  return packing.figure(column());
}

const char* Goal::column() const {
  return objective_ == "energy" ? "mean_energy" : "container_radius";
}

const char* Goal::extra_column() const {
  return objective_ == "angle" ? "max_cosine" : nullptr;
}

double Goal::extra(const Context& packing) const {
  return extra_column() != nullptr ? packing.figure(extra_column()) : 0;
}

double Goal::published(const NamedRow& row, double radius) const {
  if (objective_ == "energy") return row.number(column()) * radius * radius;
  for (const char* name : {"cosine", "max_cosine"}) {
    if (objective_ == "angle" && row.has(name))
      return (1 + std::sqrt(2 / (1 - row.signed_number(name)))) * radius;
  }
  // No container of unit balls is below 1, so that is the balls' radius in a unit container.
  const double value = row.number(column());
  return (value > 0 && value < 1 ? 1 / value : value) * radius;
}

}  // namespace ballpack::cli
