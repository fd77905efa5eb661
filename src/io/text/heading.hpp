// A column's heading as words.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ballpack {

using Words = std::vector<std::string>;

// The words are in lower case and without accents. "outerDiameter", "Außendurchmesser" and
// "No. of" are two each, "O.D." is one, and so is each of the signs %, °, # and ø.
struct Heading {
  Words words;
  Words in_brackets;
};

Heading heading_of(std::string_view text);

}  // namespace ballpack
