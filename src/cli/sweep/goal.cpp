#include "cli/sweep/goal.hpp"

#include <cmath>
#include <limits>

#include "cli/rates.hpp"
#include "runtime/numbers.hpp"

namespace ballpack::cli {

Goal::Goal(const Context& settings)
    : objective_(settings.parameter("objective")),
      is_rate_(!rate_objective(settings).empty()),
      in_plain_ball_(settings.container() == "ball" && settings.number("margin") == 0) {}

double Goal::recorded(const NamedRow& row) const {
  return is_rate_ ? power_ratio(row.signed_number(extra_column())) : row.number(column());
}

double Goal::value(const Context& packing) const {
  if (is_rate_) return power_ratio(extra(packing));
  if (objective_ == "angle" && packing.count() > 1 && std::isnan(packing.figure("max_cosine"))) {
    return std::numeric_limits<double>::infinity();
  }
  return packing.figure(column());
}

const char* Goal::column() const {
  if (objective_ == "energy") return "mean_energy";
  return in_plain_ball_ ? "container_radius" : "container_size";
}

const char* Goal::extra_column() const {
  if (is_rate_) return "required_snr_db";
  if (!in_plain_ball_) return "container_size";
  return objective_ == "angle" ? "max_cosine" : nullptr;
}

double Goal::extra(const Context& packing) const {
  if (is_rate_) return required_snr(packing, objective_);
  return extra_column() != nullptr ? packing.figure(extra_column()) : 0;
}

double Goal::published(const NamedRow& row, double radius) const {
  if (is_rate_)
    return row.has(objective_ + "_db") ? power_ratio(row.signed_number(objective_ + "_db"))
                                       : recorded(row);
  if (objective_ == "energy") return row.number(column()) * radius * radius;
  for (const char* name : {"cosine", "max_cosine"}) {
    if (objective_ == "angle" && row.has(name))
      return (1 + std::sqrt(2 / (1 - row.signed_number(name)))) * radius;
  }
  for (const char* name : {"container_size", "side", "length", "size", "container_radius"}) {
    if (!in_plain_ball_ && row.has(name)) return row.number(name) * radius;
  }
  // No container of unit balls is below 1, so that is the balls' radius in a unit container.
  const double value = row.number(column());
  return (value > 0 && value < 1 ? 1 / value : value) * radius;
}

}  // namespace ballpack::cli
