#pragma once

#include <span>

#include "geometry/rules.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

struct Figure {
  const char* name;
  const char* help;
  double (*compute)(const Packing&, const Rules&, Budget&);
};

std::span<const Figure> figure_table();

}  // namespace ballpack
