#include "io/text/text_reader.hpp"

#include <utility>

namespace ballpack {
namespace {

// A row of 4096 coordinates takes a tenth of this.
constexpr std::size_t longest_line = 1 << 20;

constexpr int byte_order_mark = 0xfeff;
constexpr int dos_end_of_file = 0x1a;

int plain(int code) {
  if (code < 0x80) return code;
  if (code == 0x2212 || code == 0x2013) return '-';
  if (code == 0xa0 || code == 0x2009 || code == 0x202f) return ' ';
  if (code == 0x201c || code == 0x201d) return '"';
  for (const int zero : {0x660, 0x6f0, 0x966, 0xff10}) {
    if (code >= zero && code < zero + 10) return '0' + code - zero;
  }
  return code;
}

void append_utf8(std::string& text, int code) {
  if (code >= 0x800) {
    text += static_cast<char>(0xe0 | code >> 12);
    text += static_cast<char>(0x80 | (code >> 6 & 0x3f));
  } else if (code >= 0x80) {
    text += static_cast<char>(0xc0 | code >> 6);
  }
  text += static_cast<char>(code >= 0x80 ? 0x80 | (code & 0x3f) : code);
}

}  // namespace

TextReader::TextReader(InputFile& file) : file_(file) {
  const std::string_view head = file.head();
  if (head.size() < 2) return;
  // Without a mark, UTF-16 shows by the zero byte of its first character.
  if (head.starts_with("\xff\xfe") || (head[0] != 0 && head[1] == 0)) {
    encoding_ = Encoding::utf16_little;
  } else if (head.starts_with("\xfe\xff") || (head[0] == 0 && head[1] != 0)) {
    encoding_ = Encoding::utf16_big;
  }
}

int TextReader::byte() {
  return unread_ != InputFile::end ? std::exchange(unread_, InputFile::end) : file_.byte();
}

int TextReader::code_point() {
  const int first = byte();
  if (first == InputFile::end) return first;
  if (encoding_ != Encoding::bytes) {
    const int second = byte();
    if (second == InputFile::end) refuse("the file ends in the middle of a UTF-16 character");
    return encoding_ == Encoding::utf16_little ? first | second << 8 : first << 8 | second;
  }
  if (first < 0xc2 || first > 0xef) return first;
  int code = first & 0x1f;
  for (int rest = first < 0xe0 ? 1 : 2; rest > 0; --rest) {
    const int next = byte();
    if ((next & 0xc0) != 0x80) {
      unread_ = next;  // Not UTF-8 after all, but a letter from a code page.
      return first;
    }
    code = code << 6 | (next & 0x3f);
  }
  return code < 0x80 ? first : code;
}

int TextReader::character() {
  for (;;) {
    const int code = code_point();
    if (code == InputFile::end) return code;
    if (code == byte_order_mark || code == dos_end_of_file) continue;
    const int before = std::exchange(previous_, code);
    if (code == '\n' && before == '\r') continue;
    if (before == '\n' || before == '\r') ++line_;
    if (code == 0) refuse("a zero byte; this is not a text file");
    return code == '\r' ? '\n' : plain(code);
  }
}

std::string TextReader::rest() {
  std::string text;
  std::size_t line_start = 0;
  for (int next = 0; (next = character()) != InputFile::end;) {
    append_utf8(text, next);
    if (next == '\n') {
      line_start = text.size();
    } else if (encoding_ == Encoding::bytes && unread_ == InputFile::end) {
      text += file_.printable_run();
    }
    if (text.size() - line_start > longest_line) refuse("the line is longer than 1 MiB");
  }
  return text;
}

}  // namespace ballpack
