#include "io/formats/json_events.hpp"

// The parser asserts that the C library reads a number as it does, which some locales deny. The
// numbers are read again by the listeners, so that does no harm.
#define JSON_ASSERT(condition) static_cast<void>(sizeof(condition))
#include <nlohmann/json.hpp>
#include <utility>

#include "io/formats/json_bulk.hpp"
#include "io/formats/json_numbers.hpp"
#include "io/text/spelling.hpp"
#include "runtime/names.hpp"
#include "runtime/utf8.hpp"

namespace ballpack {
namespace {

constexpr std::size_t deepest_nesting = 32;
constexpr std::size_t longest_token = 1 << 20;
constexpr std::size_t bytes_shown = 20;

// What is read in bulk past an unusual item is read in vain, so the bulk begins late and small.
constexpr std::size_t numbers_before_bulk = 4096;
constexpr std::size_t least_bulk = 1 << 17;

class JsonParser {
 public:
  JsonParser(TextReader& text, JsonListener& listener) : text_(text), listener_(listener) {}

  void run() { nlohmann::json::sax_parse(Characters{this}, Characters{this}, this); }

  bool null() {
    listener_.null();
    return token_ended();
  }
  bool boolean(bool value) { return word(value ? "true" : "false"); }
  bool string(const std::string& value) { return word(value); }
  bool binary(const nlohmann::json::binary_t& /*value*/) { return word("binary"); }
  // Only numbers with a minus sign come here.
  bool number_integer(std::int64_t value) { return number(value == 0 ? "-0" : to_text(value)); }
  bool number_unsigned(std::uint64_t value) { return number(to_text(value)); }

  // The text comes with the locale's decimal mark.
  bool number_float(double /*value*/, std::string text) {
    const std::size_t mark = text.find_first_not_of("0123456789+-eE");
    if (mark != std::string::npos) text[mark] = '.';
    return number(text);
  }

  bool key(const std::string& name) {
    listener_.key(name);
    return token_ended();
  }

  bool start_object(std::size_t /*size*/) { return open('{'); }
  bool start_array(std::size_t /*size*/) { return open('['); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) {
    awaits_item_ = false;
    if (!has_byte()) text_.refuse("the JSON ends too soon");
    text_.refuse("the JSON is damaged near ", in_quotes(latest_bytes()));
  }

 private:
  struct Characters {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    JsonParser* parser;

    char operator*() const { return parser->has_byte() ? parser->bytes_[0] : '\0'; }
    Characters& operator++() {
      parser->advance();
      return *this;
    }
    bool operator==(const Characters& /*end*/) const { return !parser->has_byte(); }
  };

  void advance() {
    if (++token_length_ > longest_token) text_.refuse("more than 1 MiB without a value");
    const char byte = bytes_[0];
    remember(bytes_.substr(0, 1));
    bytes_.remove_prefix(1);
    if (byte == '"' && !escaped_) in_string_ = !in_string_;
    escaped_ = byte == '\\' && !escaped_;
    is_after_comma_ = byte == ',' && !in_string_ && nesting_.ends_with('[');
    awaits_item_ =
        is_after_comma_ || (awaits_item_ && (byte == ' ' || byte == '\t' || byte == '\n'));
  }

  // Nothing is read before the parser asks for it, so it has told of all that came before.
  bool has_byte() {
    if (awaits_item_ && std::exchange(is_after_comma_, false)) take_numeric_items();
    while (bytes_.empty()) {
      bytes_ = text_.printable_run();
      if (bytes_.empty()) return read_character();
      if (awaits_item_) take_numeric_items();
    }
    return true;
  }

  bool read_character() {
    const int code = text_.character();
    if (code == InputFile::end) return false;
    character_.clear();
    append_utf8(character_, in_string_ ? code : plain(code));
    bytes_ = character_;
    return true;
  }

  // After a comma in a list, an item and its own comma leave the parser as it was. So the bulk of a
  // large file need not pass through it, which would take several times as long.
  void take_numeric_items() {
    const std::string_view before = bytes_;
    while (!is_bulk_due() && item_.take_from(bytes_)) {
      if (item_.is_list) open('[');
      for (const std::string_view text : item_.numbers) number(text);
      if (item_.is_list) close();
    }
    remember(before.substr(0, before.size() - bytes_.size()));
    if (is_bulk_due()) take_bulk(listener_.width_in_bulk().value_or(0));
  }

  bool is_bulk_due() const {
    return numbers_since_bulk_ >= numbers_before_bulk && listener_.width_in_bulk();
  }

  void take_bulk(std::size_t width) {
    numbers_since_bulk_ = 0;
    for (std::size_t count = least_bulk;; count = std::min(2 * count, longest_token)) {
      const std::string_view text = text_.peek(std::exchange(bytes_, {}).size(), count);
      std::size_t taken = 0;
      for (const NumericRun& run : numeric_runs(text, width, text_.budget())) {
        taken += run.text.size();
        text_.pass(run.text.size(), run.line_ends);
        listener_.bulk(run.numbers);
      }
      for (const char byte :
           text.substr(0, taken).substr(taken - std::min(taken, 2 * bytes_shown))) {
        if (byte != '\r') remember({&byte, 1});
      }
      if (taken > 0) token_ended();
      if (2 * taken < count) return;
    }
  }

  void remember(std::string_view bytes) {
    if (latest_.size() > 1000) latest_.erase(0, latest_.size() - bytes_shown);
    latest_ += bytes == "\n" ? " " : bytes;
  }

  std::string_view latest_bytes() const {
    return trimmed(
        std::string_view(latest_).substr(latest_.size() - std::min(latest_.size(), bytes_shown)));
  }

  bool token_ended() {
    token_length_ = 0;
    return true;
  }

  bool word(const std::string& text) {
    listener_.word(text);
    return token_ended();
  }

  bool number(std::string_view text) {
    listener_.number(text);
    ++numbers_since_bulk_;
    return token_ended();
  }

  bool open(char bracket) {
    nesting_ += bracket;
    if (nesting_.size() > deepest_nesting) text_.refuse("the JSON is nested more than 32 deep");
    listener_.open(bracket);
    return true;
  }

  bool close() {
    listener_.close();
    nesting_.pop_back();
    return true;
  }

  TextReader& text_;
  JsonListener& listener_;
  std::string_view bytes_;  // what is left of the present run or character
  std::string character_;
  bool in_string_ = false;
  bool escaped_ = false;
  std::size_t token_length_ = 0;
  std::string nesting_;          // the brackets that are open
  bool is_after_comma_ = false;  // of a list
  bool awaits_item_ = false;     // only blanks have come since
  std::string latest_;           // for a message
  NumericItem item_;
  std::size_t numbers_since_bulk_ = 0;
};

}  // namespace

void parse_json(TextReader& text, JsonListener& listener) {
  JsonParser(text, listener).run();
}

}  // namespace ballpack
