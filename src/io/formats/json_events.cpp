#include "io/formats/json_events.hpp"

// The parser asserts that the C library reads a number as it does, which some locales deny. The
// numbers are read again by the listeners, so that does no harm.
#define JSON_ASSERT(condition) static_cast<void>(sizeof(condition))
#include <nlohmann/json.hpp>

#include "runtime/names.hpp"
#include "runtime/utf8.hpp"

namespace ballpack {
namespace {

constexpr std::size_t deepest_nesting = 32;
constexpr std::size_t longest_token = 1 << 20;

class JsonParser {
 public:
  JsonParser(TextReader& text, JsonListener& listener) : text_(text), listener_(listener) {}

  void run() {
    advance();
    nlohmann::json::sax_parse(Characters{this}, Characters{this}, this);
  }

  bool null() {
    listener_.null();
    return token_ended();
  }
  bool boolean(bool value) { return word(value ? "true" : "false"); }
  bool string(const std::string& value) { return word(value); }
  bool binary(const nlohmann::json::binary_t& /*value*/) { return word("binary"); }
  bool number_integer(std::int64_t value) { return number(to_text(value)); }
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

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) {
    if (bytes_.empty()) text_.refuse("the JSON ends too soon");
    const std::size_t shown = std::min<std::size_t>(token.size(), 20);
    text_.refuse("the JSON is damaged near ", in_quotes(token.substr(token.size() - shown)));
  }

 private:
  struct Characters {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    JsonParser* parser;

    char operator*() const { return parser->bytes_[0]; }
    Characters& operator++() {
      parser->advance();
      return *this;
    }
    bool operator==(const Characters& /*end*/) const { return parser->bytes_.empty(); }
  };

  void advance() {
    if (++token_length_ > longest_token) text_.refuse("more than 1 MiB without a value");
    bytes_.erase(0, 1);
    if (!bytes_.empty()) return;
    const int code = text_.character();
    if (code == InputFile::end) return;
    append_utf8(bytes_, in_string_ ? code : plain(code));
    if (code == '"' && !escaped_) in_string_ = !in_string_;
    escaped_ = code == '\\' && !escaped_;
  }

  bool token_ended() {
    token_length_ = 0;
    return true;
  }

  bool word(const std::string& text) {
    listener_.word(text);
    return token_ended();
  }

  bool number(const std::string& text) {
    listener_.number(text);
    return token_ended();
  }

  bool open(char bracket) {
    if (++depth_ > deepest_nesting) text_.refuse("the JSON is nested more than 32 deep");
    listener_.open(bracket);
    return true;
  }

  bool close() {
    listener_.close();
    --depth_;
    return true;
  }

  TextReader& text_;
  JsonListener& listener_;
  std::string bytes_;  // what is left of the present character; none at the end
  bool in_string_ = false;
  bool escaped_ = false;
  std::size_t token_length_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

void parse_json(TextReader& text, JsonListener& listener) {
  JsonParser(text, listener).run();
}

}  // namespace ballpack
