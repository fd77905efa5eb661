#include "io/text/dialect.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "io/text/spelling.hpp"

namespace ballpack {
namespace {

// Among equals, the earlier one wins.
constexpr std::string_view separators = ";|\t, ";
constexpr std::size_t sampled_records = 300;

// Whether a cell shows that the separator is another one, as "2;3" and "2 3" do.
bool is_tangled(Cell cell) {
  if (cell.quoted || is_numeric(cell)) return false;
  if (cell.text.starts_with('"')) return true;
  Cells pieces;
  for (const char separator : separators) {
    split_cells(cell.text, separator, pieces);
    const auto numbers =
        static_cast<std::size_t>(std::count_if(pieces.begin(), pieces.end(), is_numeric));
    if (numbers > 0 && (separator != blanks || numbers == pieces.size())) return true;
  }
  return false;
}

struct SampledRow {
  std::optional<Record> above;
  std::vector<bool> numeric;
  bool tangled;
  bool has_tab;
};

// By their number of cells.
std::map<std::size_t, std::vector<SampledRow>> sample_rows(std::string_view text,
                                                           const Dialect& dialect) {
  std::map<std::size_t, std::vector<SampledRow>> rows;
  RecordReader records(text, dialect.separator);
  std::optional<Record> above;
  Cells cells;
  for (std::size_t seen = 0; seen < sampled_records;) {
    const std::optional<Record> record = records.next();
    if (!record) break;
    if (dialect.is_comment(*record)) continue;
    ++seen;
    split_cells(record->text, dialect.separator, cells);
    SampledRow row{std::exchange(above, record),
                   {},
                   std::any_of(cells.begin(), cells.end(), is_tangled),
                   record->text.find('\t') != std::string_view::npos};
    std::transform(cells.begin(), cells.end(), std::back_inserter(row.numeric), is_numeric);
    const bool has_number =
        std::find(row.numeric.begin(), row.numeric.end(), true) != row.numeric.end();
    if (has_number && (cells.size() > 1 || dialect.separator == blanks))
      rows[cells.size()].push_back(std::move(row));
  }
  return rows;
}

Dialect dialect_with(std::string_view text, char separator, bool tags_begin_rows) {
  Dialect dialect{separator, tags_begin_rows, {}, 0, {}};
  const auto by_width = sample_rows(text, dialect);
  const std::vector<SampledRow>* usual = nullptr;
  const auto numbers = [](const std::vector<SampledRow>& rows) {
    return std::count(rows.back().numeric.begin(), rows.back().numeric.end(), true);
  };
  for (const auto& [width, rows] : by_width) {
    if (usual == nullptr ||
        std::pair(rows.size(), numbers(rows)) > std::pair(usual->size(), numbers(*usual)))
      usual = &rows;
  }
  if (usual == nullptr) return dialect;
  for (std::size_t column = 0; column < usual->front().numeric.size(); ++column) {
    const auto count = std::count_if(usual->begin(), usual->end(),
                                     [&](const SampledRow& row) { return row.numeric[column]; });
    dialect.numeric.push_back(2 * static_cast<std::size_t>(count) >= usual->size());
  }
  // A tangled row counts for less, since it may only have a note such as "red, 2". Among rows with
  // tabs, one without is more likely a title.
  const auto tabbed = static_cast<std::size_t>(
      std::count_if(usual->begin(), usual->end(), std::mem_fn(&SampledRow::has_tab)));
  for (const SampledRow& row : *usual) {
    if (row.has_tab || 2 * tabbed <= usual->size()) dialect.support += row.tangled ? 1 : 4;
  }
  dialect.above = usual->front().above;
  return dialect;
}

}  // namespace

std::size_t Dialect::numeric_columns() const {
  return static_cast<std::size_t>(std::count(numeric.begin(), numeric.end(), true));
}

bool Dialect::is_comment(const Record& record) const {
  return ballpack::is_comment(record, separator) &&
         !(tags_begin_rows && begins_with_tag(record, separator));
}

std::vector<Dialect> dialects_of(std::string_view text) {
  std::vector<Dialect> dialects;
  for (const char separator : separators) {
    Dialect dialect = dialect_with(text, separator, false);
    // Among rows that begin with a number, "#100" is one that was commented out.
    if (dialect.support == 0 || !dialect.numeric[0]) dialect = dialect_with(text, separator, true);
    if (dialect.support > 0) dialects.push_back(std::move(dialect));
  }
  std::stable_sort(dialects.begin(), dialects.end(),
                   [](const Dialect& a, const Dialect& b) { return a.support > b.support; });
  if (dialects.empty()) {
    const std::string_view last = trimmed(text).substr(trimmed(text).rfind('\n') + 1);
    const std::size_t found = separators.find_first_of(last);
    dialects.emplace_back().separator =
        found != std::string_view::npos ? separators[found] : blanks;
  }
  return dialects;
}

}  // namespace ballpack
