#pragma once

#include <string_view>
#include <vector>

namespace ballpack {

// An item of a JSON list, with the comma after it, that is a short number or a list of such.
struct NumericItem {
  std::vector<std::string_view> numbers;
  bool is_list = false;

  // Takes one from the front of the text. False, with the text as it was, if anything else is
  // there.
  bool take_from(std::string_view& text);
};

}  // namespace ballpack
