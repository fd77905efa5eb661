#include "runtime/utf8.hpp"

#include <bit>

namespace ballpack {

Character first_character(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const Character invalid{byte(0), 0};
  const auto length = static_cast<std::size_t>(std::countl_one(byte(0)));
  if (length == 0) return {byte(0), 1};
  if (length == 1 || length > 4 || length > text.size()) return invalid;
  int code = byte(0) & 0x7f >> length;
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(i) >> 6 != 2) return invalid;
    code = code << 6 | (byte(i) & 0x3f);
  }
  constexpr int least[] = {0, 0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xd800 && code < 0xe000;
  return code >= least[length] && code <= 0x10ffff && !is_surrogate ? Character{code, length}
                                                                    : invalid;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = first_character(text).length;
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

void append_utf8(std::string& text, int code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr int leads[] = {0, 0xc0, 0xe0, 0xf0};
  text += static_cast<char>(leads[more] | code >> 6 * more);
  for (int rest = more - 1; rest >= 0; --rest)
    text += static_cast<char>(0x80 | (code >> 6 * rest & 0x3f));
}

}  // namespace ballpack
