#pragma once

#include "io/input_file.hpp"

namespace ballpack {

// Text as ASCII, whatever it was saved as: UTF-8, UTF-16 or a code page, with any line ends.
// Typographic minus signs, spaces and quotes become plain ones, and other characters '?'.
class TextReader {
 public:
  explicit TextReader(InputFile& file);

  // InputFile::end at the end.
  int character();

  bool next_line(std::string& line);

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
