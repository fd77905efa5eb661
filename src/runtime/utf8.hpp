#pragma once

#include <string>
#include <string_view>

namespace ballpack {

struct Character {
  int code;
  std::size_t length;  // in bytes; 0 if the text does not begin with valid UTF-8
};

// The text must not be empty.
Character first_character(std::string_view text);

bool is_utf8(std::string_view text);

void append_utf8(std::string& text, int code);

}  // namespace ballpack
