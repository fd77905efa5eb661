#pragma once

#include <string_view>
#include <vector>

#include "runtime/budget.hpp"

namespace ballpack {

// Items of a JSON list that follow each other and hold equally many numbers.
struct NumericRun {
  std::string_view text;  // up to the comma after the last
  std::size_t line_ends = 0;
  std::vector<double> numbers;
};

// Reads such items from the front of the text, on the budget's threads. Each is a list of `width`
// numbers, or one bare number if that is 0. The runs follow each other without a gap.
std::vector<NumericRun> numeric_runs(std::string_view text, std::size_t width, Budget& budget);

}  // namespace ballpack
