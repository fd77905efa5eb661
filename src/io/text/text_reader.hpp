#pragma once

#include "io/input_file.hpp"

namespace ballpack {

// A typographic minus sign, space, quote or digit as the plain one; any other character as it is.
int plain(int code);

std::size_t line_feeds_in(std::string_view text);

// UTF-8 in which such characters have become plain ones, so that numbers and cells can be found.
struct PlainText {
  struct Change {
    std::size_t at;
    int original;
  };

  // A part of `text`, as it was typed.
  std::string as_typed(std::string_view part) const;

  std::string text;
  std::vector<Change> changes;  // in order
};

// The first stage of reading a table: characters, whatever they were saved as (UTF-8, UTF-16 or
// Windows-1252), with any line ends.
class TextReader {
 public:
  explicit TextReader(InputFile& file);

  // A code point, or InputFile::end.
  int character();

  // The printable ASCII that comes next and is at hand, until more is read; perhaps none.
  std::string_view printable_run();

  // For a reader of plain ASCII in the middle of a line: puts the end of the last run back, and
  // shows up to `count` bytes from there. None if the bytes are no characters, as in UTF-16.
  std::string_view peek(std::size_t put_back, std::size_t count);

  // Takes some of those, which hold so many line ends, and end with one only if they begin a line.
  void pass(std::size_t count, std::size_t line_ends);

  Budget& budget() const { return file_.budget(); }

  // All that is left.
  PlainText plain_rest();
  std::string rest() { return plain_rest().text; }

  // The line of the last character read, from 1.
  std::size_t line_number() const { return line_; }

  template <class... Parts>
  [[noreturn]] void refuse(const Parts&... cause) const {
    file_.refuse("line ", line_, ": ", cause...);
  }

 private:
  enum class Encoding { bytes, utf16_little, utf16_big };

  int utf16_unit();
  int utf16_character();
  int utf8_character();
  void count_line(int latest);

  // After a line end: the whole lines of plain ASCII that come next and are at hand; perhaps none.
  std::string_view plain_lines();

  InputFile& file_;
  Encoding encoding_ = Encoding::bytes;
  std::string ahead_;  // bytes that were read, but belong to a later character
  int previous_ = '\n';
  std::size_t line_ = 0;
};

}  // namespace ballpack
