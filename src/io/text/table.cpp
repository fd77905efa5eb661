#include "io/text/table.hpp"

#include <algorithm>

#include "geometry/limits.hpp"
#include "io/text/column_names.hpp"
#include "io/text/fields.hpp"
#include "io/text/text_reader.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

constexpr std::size_t most_title_lines = 100;

bool holds(std::string_view text, char letter) {
  return text.find(letter) != std::string_view::npos;
}

bool counts_from_zero(std::span<const std::string_view> fields) {
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i] != to_text(i)) return false;
  }
  return !fields.empty();
}

bool names_a_measure(std::string_view name) {
  return role_of(name) != Role::unknown && role_of(name) != Role::index;
}

bool names_radius(std::string_view name) {
  return role_of(name) == Role::radius;
}

class TableReader {
 public:
  explicit TableReader(InputFile& file) : file_(file), text_(file) {}

  Table read() {
    for (std::string line; text_.next_line(line);) take(trimmed(line));
    if (comma_line_ != 0 && !comma_is_decimal_) {
      file_.refuse("line ", comma_line_, ": in ", in_quotes(comma_sample_),
                   " the comma may be a decimal mark or group thousands; write a point or none");
    }
    if (table_.rows() == 0 && !above_.empty()) {
      const std::string words = bare_header(above_.back().text);
      split_fields(words, separator_of(words), fields_);
      table_.columns = fields_.size();
    }
    refuse_damaged_rows_above();
    find_header();
    return std::move(table_);
  }

 private:
  struct Line {
    std::string text;
    std::size_t number;
    bool comment;
  };

  void take(std::string_view line) {
    if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos) return;
    if (const std::string_view error = spreadsheet_error_in(line); !error.empty()) {
      text_.refuse(in_quotes(error), " is not a number");
    }
    if (line.starts_with('#') || line.starts_with('%') || line.starts_with("//")) {
      const bool wanted = table_.rows() == 0 && (above_.empty() || above_.back().comment);
      if (wanted) above_.assign(1, {std::string(line.substr(1)), text_.line_number(), true});
      return;
    }
    const std::string_view content = without_comment(line);
    if (table_.rows() == 0 && !begins_rows(content)) {
      if (above_.size() == most_title_lines) text_.refuse("still no row of numbers");
      above_.push_back({std::string(line), text_.line_number(), false});
      return;
    }
    split_fields(content, separator_, fields_);
    refuse_summary_row();
    drop_notes();
    if (table_.rows() == 1 && table_.columns == 1 && !table_.lone_number && notes_.empty()) {
      set_aside_lone_number(content);
    }
    add_row(content);
  }

  bool begins_rows(std::string_view line) {
    separator_ = separator_of(line);
    // Under a header of one name, "1,5" is one number.
    if (separator_ == ',' && is_number(trimmed(line)) && !above_.empty() &&
        !above_.back().comment && above_.back().text.find_first_of(", \t") == std::string::npos) {
      separator_ = blanks;
    }
    split_fields(line, separator_, fields_);
    find_notes();
    drop_notes();
    table_.columns = fields_.size();
    table_.commas_in_doubt = separator_ == ',';
    table_.first_row_in_doubt = separator_ != blanks && counts_from_zero(fields_);
    return !fields_.empty() && std::all_of(fields_.begin(), fields_.end(), is_number);
  }

  // Beside columns that the header names as coordinates or radii, others may hold words.
  void find_notes() {
    notes_.clear();
    if (above_.empty() || above_.back().comment) return;
    const std::string header = bare_header(above_.back().text);
    Fields names;
    split_fields(header, separator_, names);
    if (std::none_of(names.begin(), names.end(), names_a_measure)) return;
    // With blanks between the fields, one that is missing would shift the others.
    if (separator_ == blanks && names.size() != fields_.size()) return;
    for (std::size_t column = names.size(); column-- > 0;) {
      if (names_a_measure(names[column])) continue;
      if (column >= fields_.size() || !is_number(fields_[column])) notes_.push_back(column);
    }
  }

  void refuse_summary_row() const {
    for (const std::size_t column : notes_) {
      if (column >= fields_.size() || !names_a_summary(fields_[column])) continue;
      text_.refuse(in_quotes(fields_[column]), " seems to sum up the other rows; begin it with #");
    }
  }

  void drop_notes() {
    for (const std::size_t column : notes_) {
      if (column < fields_.size()) fields_.erase(fields_.begin() + column);
    }
  }

  void set_aside_lone_number(std::string_view line) {
    if (fields_.size() == 1 && is_number(fields_[0])) return;
    table_.lone_number = table_.values[0];
    table_.values.clear();
    table_.lines.clear();
    separator_ = separator_of(line);
    split_fields(line, separator_, fields_);
    table_.columns = fields_.size();
    if (table_.columns == 1) table_.lone_number.reset();  // The row is damaged, and refused next.
  }

  void add_row(std::string_view line) {
    for (const std::string_view field : fields_) {
      const std::optional<double> value = parse_number(field);
      if (!value || !std::isfinite(*value)) {
        text_.refuse(in_quotes(field), " is not a finite number");
      }
      check_decimal_mark(field);
      table_.values.push_back(*value);
      if (table_.rows() > 0 && field.find_first_of(".,eE") == std::string_view::npos) {
        table_.first_row_in_doubt = false;
      }
    }
    if (fields_.size() != table_.columns) {
      text_.refuse(fields_.size(), " numbers, where the rows above have ", table_.columns);
    }
    if (table_.values.size() > 3 * max_coordinates) text_.refuse("too many numbers");
    table_.commas_in_doubt = table_.commas_in_doubt && is_number(trimmed(line));
    table_.lines.push_back(text_.line_number());
  }

  void check_decimal_mark(std::string_view field) {
    if (holds(field, '.')) point_line_ = text_.line_number();
    if (holds(field, ',')) {
      comma_line_ = text_.line_number();
      comma_sample_ = field;
      comma_is_decimal_ = comma_is_decimal_ || separator_ == ';' || !looks_grouped(field);
    }
    if (point_line_ != 0 && comma_line_ != 0) {
      text_.refuse("a decimal point on line ", point_line_, ", but a comma on line ", comma_line_);
    }
  }

  // A damaged first row must not pass for a title or a header.
  void refuse_if_row(const Line& line) {
    split_fields(line.text, separator_of(line.text), fields_);
    if (fields_.size() > 1 && fields_[0].empty() &&
        counts_from_zero(std::span(fields_).subspan(1))) {
      return;  // The header that pandas writes.
    }
    const auto count = std::count_if(fields_.begin(), fields_.end(), looks_numeric);
    if (count == 0 || (2 * static_cast<std::size_t>(count) < fields_.size() &&
                       fields_.size() != table_.columns)) {
      return;
    }
    std::erase_if(fields_, is_number);
    const bool one_flaw = fields_.size() == 1;
    file_.refuse("line ", line.number, ": ", in_quotes(one_flaw ? fields_[0] : line.text),
                 one_flaw ? " is not a number" : " is not a row of numbers",
                 "; if this is a title, begin it with #");
  }

  // Anything may stand above a header whose names are known, and nothing between it and the rows.
  void refuse_damaged_rows_above() {
    const auto header = std::find_if(above_.begin(), above_.end(), [&](const Line& line) {
      const std::string words = bare_header(line.text);
      split_fields(words, separator_of(words), fields_);
      return !line.comment && !fields_.empty() &&
             std::all_of(fields_.begin(), fields_.end(), names_a_measure);
    });
    const bool known = header != above_.end();
    for (auto line = known ? header + 1 : above_.begin(); line != above_.end(); ++line) {
      if (line->comment) continue;
      refuse_if_row(*line);
      if (known) {
        file_.refuse("line ", line->number, ": ", in_quotes(line->text), " is not a number");
      }
    }
  }

  void find_header() {
    if (above_.empty()) return;
    const Line& line = above_.back();
    const std::string text = bare_header(line.text);
    split_fields(text, table_.rows() > 0 && !line.comment ? separator_ : separator_of(text),
                 fields_);
    if (table_.rows() > 0) drop_notes();
    if (fields_.size() != table_.columns) split_fields(text, separator_of(text), fields_);
    const bool has_radius = std::any_of(fields_.begin(), fields_.end(), names_radius);
    const bool all_known = std::none_of(fields_.begin(), fields_.end(), [](std::string_view name) {
      return role_of(name) == Role::unknown || is_number(name);
    });
    if (line.comment && !has_radius && !all_known) return;
    if (fields_.size() != table_.columns) {
      // Words with blanks between them may well be a title.
      const bool maybe_title = !has_radius || (separator_of(text) == blanks && fields_.size() > 1);
      if (line.comment || (maybe_title && !all_known)) return;
      file_.refuse("line ", line.number, ": the header names ", fields_.size(),
                   " columns, but the rows have ", table_.columns);
    }
    table_.names.assign(fields_.begin(), fields_.end());
    table_.header_line = line.number;
    table_.commas_in_doubt = table_.first_row_in_doubt = false;
  }

  InputFile& file_;
  TextReader text_;
  Table table_;
  std::vector<Line> above_;  // the lines before the first row, or else the last comment there
  Fields fields_;
  std::vector<std::size_t> notes_;  // the columns that hold words, last first
  char separator_ = blanks;
  std::size_t point_line_ = 0;
  std::size_t comma_line_ = 0;
  std::string comma_sample_;
  bool comma_is_decimal_ = false;
};

}  // namespace

bool Table::counts_rows(std::size_t column) const {
  for (std::size_t row = 0; row < rows(); ++row) {
    if (at(row, column) != at(0, column) + static_cast<double>(row)) return false;
  }
  return rows() > 0 && (at(0, column) == 0 || at(0, column) == 1);
}

Table read_table(InputFile& file) {
  return TableReader(file).read();
}

}  // namespace ballpack
