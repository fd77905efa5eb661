// The parser asserts that the C library reads a number as it does, which some locales deny. The
// numbers are read again here, so that does no harm.
#define JSON_ASSERT(condition) static_cast<void>(sizeof(condition))
#include <nlohmann/json.hpp>
#include <set>

#include "geometry/limits.hpp"
#include "io/text/fields.hpp"
#include "io/formats/json.hpp"
#include "io/text/text_reader.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

constexpr std::size_t deepest_nesting = 32;
constexpr std::size_t longest_token = 1 << 20;

// Hears the parser's events, so that memory holds the numbers and no tree of them.
class JsonReader {
 public:
  explicit JsonReader(InputFile& file) : file_(file), text_(file) {}

  Contents read() {
    advance();
    if (next_ == InputFile::end) file_.refuse("it is empty");
    nlohmann::json::sax_parse(Characters{this}, Characters{this}, this);
    if (!is_ours_) file_.refuse(R"(this is not ballpack's JSON, which has "format": "ballpack")");
    if (!has_version_) file_.refuse("it has no version");
    if (!damage_.empty()) file_.refuse(damage_);
    if (keys_.count("centers") == 0) file_.refuse("it has no centers");
    if (rows_ == 0) contents_.dimension = dimension_.value_or(0);
    expect("dimension", dimension_, contents_.dimension);
    expect("count", count_, rows_);
    if (keys_.count("radii") != 0) expect("number of radii", contents_.radii.size(), rows_);
    return std::move(contents_);
  }

  bool null() { return word("null"); }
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
    token_length_ = 0;
    if (nesting_.size() == 2) parameter_ = lower_case(name);
    if (nesting_.size() != 1) return true;
    key_ = lower_case(name);
    if (is_known() && !keys_.insert(key_).second) note_damage(" appears twice");
    return true;
  }

  bool start_object(std::size_t /*size*/) { return open('{'); }
  bool start_array(std::size_t /*size*/) { return open('['); }
  bool end_object() { return close(); }

  bool end_array() {
    if (key_ == "centers" && nesting_ == "{[[") {
      if (rows_++ == 0) contents_.dimension = contents_.centers.size();
      if (contents_.centers.size() != rows_ * contents_.dimension) {
        note_damage(to_text(": centre ", rows_ - 1, " does not have the ", contents_.dimension,
                            " coordinates of the first"));
      }
    }
    return close();
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) {
    if (next_ == InputFile::end) text_.refuse("the JSON ends too soon");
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

    JsonReader* reader;

    char operator*() const { return static_cast<char>(reader->next_); }
    Characters& operator++() {
      reader->advance();
      return *this;
    }
    bool operator==(const Characters& /*end*/) const { return reader->next_ == InputFile::end; }
  };

  void advance() {
    if (++token_length_ > longest_token) text_.refuse("more than 1 MiB without a value");
    next_ = text_.character();
  }

  bool is_known() const {
    for (const char* known : {"format", "version", "dimension", "count", "labelled", "parameters",
                              "radii", "centers"}) {
      if (key_ == known) return true;
    }
    return false;
  }

  // Kept for the end: the version may come later, and explain it.
  void note_damage(const std::string& cause) {
    if (damage_.empty()) damage_ = to_text("line ", text_.line_number(), ": ", key_, cause);
  }

  bool open(char bracket) {
    nesting_ += bracket;
    if (nesting_.size() > deepest_nesting) text_.refuse("the JSON is nested more than 32 deep");
    const std::string_view expected = key_ == "centers"      ? "{[["
                                      : key_ == "radii"      ? "{["
                                      : key_ == "parameters" ? "{{"
                                                             : "{";
    if (is_known() && !expected.starts_with(nesting_)) note_damage(" has the wrong shape");
    return true;
  }

  bool close() {
    nesting_.pop_back();
    return true;
  }

  bool word(const std::string& text) {
    token_length_ = 0;
    if (key_ == "format" && nesting_ == "{") {
      is_ours_ = lower_case(text) == "ballpack";
    } else if (key_ == "labelled" && (text == "true" || text == "false")) {
      contents_.labelled = text == "true";
    } else if (key_ == "parameters" && nesting_ == "{{" && contents_.parameters.size() < 1000) {
      contents_.parameters.emplace_back(parameter_.substr(0, 100), text.substr(0, 100));
    } else if (is_known()) {
      note_damage(" cannot hold " + in_quotes(text) + " here");
    }
    return true;
  }

  bool number(const std::string& text) {
    token_length_ = 0;
    const std::optional<double> value = parse_number(text);
    if (!value) return word(text);
    const bool whole =
        nesting_ == "{" && *value >= 0 && *value < 1e18 && *value == std::floor(*value);
    if (key_ == "centers" && nesting_ == "{[[") {
      contents_.centers.push_back(*value);
    } else if (key_ == "radii" && nesting_ == "{[") {
      contents_.radii.push_back(*value);
    } else if (key_ == "version" && whole && *value > 0) {
      check_version(*value);
    } else if (key_ == "dimension" && whole) {
      dimension_ = static_cast<std::size_t>(*value);
    } else if (key_ == "count" && whole) {
      count_ = static_cast<std::size_t>(*value);
    } else {
      // Other programs may write an integer parameter back as 2.0.
      word(text.ends_with(".0") ? text.substr(0, text.size() - 2) : text);
    }
    if (std::max(contents_.centers.size(), contents_.radii.size()) > max_coordinates) {
      text_.refuse("more than 2^28 numbers");
    }
    return true;
  }

  void check_version(double version) {
    has_version_ = true;
    if (version <= json_version) return;
    file_.refuse("it has format version ", version,
                 ", from a later ballpack; this one reads up to ", json_version);
  }

  void expect(const char* what, std::optional<std::size_t> claimed, std::size_t found) const {
    if (!claimed || *claimed == found) return;
    file_.refuse("the ", what, " is ", *claimed, ", but the centers give ", found);
  }

  InputFile& file_;
  TextReader text_;
  int next_ = InputFile::end;
  std::size_t token_length_ = 0;
  std::string nesting_;  // the brackets that are open
  std::string key_;      // of the outermost object
  std::string parameter_;
  std::set<std::string> keys_;
  std::string damage_;
  bool is_ours_ = false;
  bool has_version_ = false;
  std::optional<std::size_t> dimension_;
  std::optional<std::size_t> count_;
  std::size_t rows_ = 0;
  Contents contents_;
};

}  // namespace

Contents read_json(InputFile& file) {
  return JsonReader(file).read();
}

}  // namespace ballpack
