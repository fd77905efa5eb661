#include <map>

#include "io/formats/json.hpp"
#include "io/formats/json_events.hpp"
#include "io/text/spelling.hpp"
#include "io/text/table_balls.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

constexpr std::size_t most_json_columns = 5000;

// Each item of the list is a row. Its keys name the columns, and "center": [1, 2] gives center1 and
// center2.
class JsonList final : public JsonListener {
 public:
  explicit JsonList(InputFile& file) : text_(file) {}

  Table read() {
    parse_json(text_, *this);
    table_.bracketed = true;
    if (kind_ == '{') {
      table_.cells_of = [texts = std::move(texts_), rows = table_.rows()](std::size_t column,
                                                                          Wording) {
        std::vector<std::string> cells(rows);
        for (const auto& [row, text] : texts[column]) cells[row] = text;
        return cells;
      };
    }
    return std::move(table_);
  }

 private:
  void open(char bracket) override {
    nesting_ += bracket;
    if (nesting_.size() == 2) begin_row(bracket);
    if (nesting_ == "[[[" || nesting_ == "[[{") too_deep_ = true;
  }

  void close() override {
    if (nesting_.size() == 2) end_row();
    nesting_.pop_back();
  }

  void key(const std::string& name) override {
    if (nesting_ != "[{") return;
    key_ = name;
    place_ = 0;
  }

  void null() override { word(kind_ == '{' ? "" : "null"); }

  void number(std::string_view text) override { word(std::string(text)); }

  void word(const std::string& text) override {
    if (too_deep_) text_.refuse("a point holds numbers, not further lists or objects");
    if (nesting_ == "[") begin_row(' ');
    if (nesting_ == "[{") {
      add(key_, text);
    } else if (nesting_ == "[" || nesting_ == "[[" || nesting_ == "[{[") {
      add(to_text(key_, ++place_), text);
    }
    if (nesting_ == "[") end_row();
  }

  void begin_row(char kind) {
    if (table_.rows() == 0) kind_ = kind;
    if (kind != kind_) text_.refuse("item ", table_.rows(), " is of another kind than the first");
    table_.lines.push_back(text_.line_number());
    if (kind == '{') table_.header_line = table_.lines[0];
    key_.clear();
    place_ = filled_ = 0;
  }

  void add(const std::string& name, const std::string& cell) {
    const auto [entry, is_new] = columns_.try_emplace(name, Entry{table_.columns.size(), 0});
    if (is_new) {
      if (columns_.size() > most_json_columns) text_.refuse("too many coordinates or keys");
      Column& column = table_.columns.emplace_back(kind_ == '{' ? name : "");
      if (table_.rows() > 1) column.add(table_.lines[0], "");
      texts_.emplace_back();
    }
    if (std::exchange(entry->second.last_row, table_.rows()) == table_.rows())
      text_.refuse("the key ", in_quotes(name), " appears twice");
    table_.columns[entry->second.column].add(table_.lines.back(), cell);
    if (kind_ == '{')
      texts_[entry->second.column].emplace_back(table_.rows() - 1, cell.substr(0, cell.find('\0')));
    ++filled_;
  }

  void end_row() {
    if (table_.rows() == 1) first_width_ = filled_;
    if (kind_ != '{' && filled_ != first_width_)
      text_.refuse("point ", table_.rows() - 1, " has ", filled_, " numbers, where the first has ",
                   first_width_);
    if (filled_ == columns_.size()) return;
    for (const auto& [name, entry] : columns_) {
      Column& column = table_.columns[entry.column];
      if (entry.last_row != table_.rows() && !column.flaw) column.add(table_.lines.back(), "");
    }
  }

  struct Entry {
    std::size_t column;
    std::size_t last_row;  // from 1
  };

  TextReader text_;
  Table table_;
  std::map<std::string, Entry> columns_;
  std::vector<std::vector<std::pair<std::size_t, std::string>>> texts_;  // each column's, by row
  std::string nesting_;  // the brackets that are open
  std::string key_;
  char kind_ = 0;          // the bracket of each item, or a blank for a bare number
  std::size_t place_ = 0;  // in the innermost list
  std::size_t filled_ = 0;
  std::size_t first_width_ = 0;
  bool too_deep_ = false;
};

}  // namespace

Contents read_json_list(InputFile& file, const Hints& hints) {
  Contents contents = balls_in(JsonList(file).read(), hints, file);
  contents.layout.insert(0, "JSON list, ");
  return contents;
}

}  // namespace ballpack
