#pragma once

#include "io/input_file.hpp"

namespace ballpack {

// The first stage of reading a table: characters, whatever they were saved as (UTF-8, UTF-16 or a
// code page), with any line ends. Typographic minus signs, spaces, quotes and digits become plain
// ones.
class TextReader {
 public:
  explicit TextReader(InputFile& file);

  // A code point, or InputFile::end.
  int character();

  // All that is left, in UTF-8.
  std::string rest();

  // The line of the last character read, from 1.
  std::size_t line_number() const { return line_; }

  template <class... Parts>
  [[noreturn]] void refuse(const Parts&... cause) const {
    file_.refuse("line ", line_, ": ", cause...);
  }

 private:
  enum class Encoding { bytes, utf16_little, utf16_big };

  int byte();
  int code_point();

  InputFile& file_;
  Encoding encoding_ = Encoding::bytes;
  int unread_ = InputFile::end;
  int previous_ = '\n';
  std::size_t line_ = 0;
};

}  // namespace ballpack
