#include "io/text/text_reader.hpp"

#include "runtime/utf8.hpp"

namespace ballpack {
namespace {

// A row of 4096 coordinates takes a tenth of this.
constexpr std::size_t longest_line = 1 << 20;

// A larger file may yet prove to be no text.
constexpr std::size_t most_reserved = 1 << 26;

constexpr int byte_order_mark = 0xfeff;
constexpr int dos_end_of_file = 0x1a;

// Windows-1252 is Latin-1 but for these.
int from_code_page(int byte) {
  constexpr std::u16string_view from_0x80 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

// The whole blocks at the start that hold only printable ASCII, tabs and line feeds.
std::string_view plain_blocks_in(std::string_view text) {
  constexpr std::size_t block = 64;
  std::size_t length = 0;
  for (; length + block <= text.size(); length += block) {
    std::uint8_t others = 0;
    for (std::size_t i = 0; i < block; ++i) {
      const auto letter = static_cast<signed char>(text[length + i]);
      others += static_cast<std::uint8_t>((letter < ' ') & (letter != '\n') & (letter != '\t'));
    }
    if (others != 0) break;
  }
  return text.substr(0, length);
}

}  // namespace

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

// A sum that fits a byte lets the compiler use narrow lanes, which is several times as fast.
std::size_t line_feeds_in(std::string_view text) {
  constexpr std::size_t block = 192;
  std::size_t count = 0;
  for (std::size_t first = 0; first < text.size(); first += block) {
    std::uint8_t some = 0;
    for (const char letter : text.substr(first, block))
      some += static_cast<std::uint8_t>(letter == '\n');
    count += some;
  }
  return count;
}

std::string PlainText::as_typed(std::string_view part) const {
  if (changes.empty() || part.empty()) return std::string(part);
  const auto first = static_cast<std::size_t>(part.data() - text.data());
  auto change = std::partition_point(changes.begin(), changes.end(),
                                     [&](const Change& earlier) { return earlier.at < first; });
  std::string typed;
  for (std::size_t at = first; at < first + part.size(); ++at) {
    if (change != changes.end() && change->at == at) {
      append_utf8(typed, (change++)->original);
    } else {
      typed += text[at];
    }
  }
  return typed;
}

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

int TextReader::utf16_unit() {
  const int first = file_.byte();
  if (first == InputFile::end) return first;
  const int second = file_.byte();
  if (second == InputFile::end) refuse("the file ends in the middle of a UTF-16 character");
  return encoding_ == Encoding::utf16_little ? first | second << 8 : first << 8 | second;
}

int TextReader::utf16_character() {
  const int high = utf16_unit();
  if (high < 0xd800 || high >= 0xe000) return high;
  const int low = utf16_unit();
  if (high >= 0xdc00 || low < 0xdc00 || low >= 0xe000) refuse("half of a UTF-16 character");
  return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

int TextReader::utf8_character() {
  if (ahead_.empty()) {
    const int first = file_.byte();
    if (first < 0x80) return first;
    ahead_ += static_cast<char>(first);
  }
  while (ahead_.size() < 4 && (ahead_[0] & 0x80) != 0 && !file_.at_end())
    ahead_ += static_cast<char>(file_.byte());
  const auto [code, length] = first_character(ahead_);
  ahead_.erase(0, std::max<std::size_t>(length, 1));
  return length > 0 ? code : from_code_page(code);
}

void TextReader::count_line(int latest) {
  if (previous_ == '\n' || previous_ == '\r') ++line_;
  previous_ = latest;
}

int TextReader::character() {
  for (;;) {
    const int code = encoding_ == Encoding::bytes ? utf8_character() : utf16_character();
    if (code == InputFile::end) return code;
    if (code == byte_order_mark || code == dos_end_of_file) continue;
    if (code == '\n' && previous_ == '\r') {
      previous_ = code;
      continue;
    }
    count_line(code);
    if (code == 0) refuse("a zero byte; this is not a text file");
    return code == '\r' ? '\n' : code;
  }
}

std::string_view TextReader::printable_run() {
  if (encoding_ != Encoding::bytes || !ahead_.empty()) return {};
  const std::string_view run = file_.printable_run();
  if (!run.empty()) count_line(run.back());
  return run;
}

std::string_view TextReader::peek(std::size_t put_back, std::size_t count) {
  file_.put_back(put_back);
  return encoding_ == Encoding::bytes && ahead_.empty() ? file_.peek(count) : std::string_view();
}

void TextReader::pass(std::size_t count, std::size_t line_ends) {
  if (count > 0) file_.some_bytes(count);
  line_ += line_ends;
}

std::string_view TextReader::plain_lines() {
  if (previous_ != '\n') return {};
  const std::string_view blocks =
      plain_blocks_in(peek(0, std::min(file_.bytes_at_hand(), longest_line)));
  const std::string_view lines = blocks.substr(0, blocks.rfind('\n') + 1);
  pass(lines.size(), line_feeds_in(lines));
  return lines;
}

PlainText TextReader::plain_rest() {
  PlainText rest;
  std::string& text = rest.text;
  text.reserve(std::min(file_.size(), most_reserved));
  std::size_t line_start = 0;
  for (int next = 0; (next = character()) != InputFile::end;) {
    const int replacement = plain(next);
    if (replacement != next) rest.changes.push_back({text.size(), next});
    // Typographic quotes enclose cells only in a file that has no plain ones.
    append_utf8(text, replacement == '"' && next != '"' ? '\'' : replacement);
    if (next == '\n') {
      text += plain_lines();
      line_start = text.size();
    }
    text += printable_run();
    if (text.size() - line_start > longest_line) refuse("the line is longer than 1 MiB");
  }
  if (!rest.changes.empty() && text.find('"') == std::string::npos) {
    for (const PlainText::Change& change : rest.changes)
      text[change.at] = static_cast<char>(plain(change.original));
  }
  return rest;
}

}  // namespace ballpack
