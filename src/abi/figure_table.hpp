#pragma once

#include <span>

#include "geometry/lines.hpp"
#include "geometry/rules.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// What a figure is of.
struct Subject {
  const Packing& packing;
  const Rules& rules;
  Scalars scalars;
  Budget& budget;
};

struct Figure {
  const char* name;
  const char* help;
  double (*compute)(const Subject&);
};

std::span<const Figure> figure_table();

}  // namespace ballpack
