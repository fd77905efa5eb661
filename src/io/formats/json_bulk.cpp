#include "io/formats/json_bulk.hpp"

#include "io/formats/json_numbers.hpp"
#include "io/text/text_reader.hpp"
#include "runtime/in_chunks.hpp"
#include "runtime/numbers.hpp"

namespace ballpack {
namespace {

constexpr std::size_t bytes_per_run = 1 << 15;

NumericRun run_at_front_of(std::string_view text, std::size_t width) {
  NumericRun run;
  NumericItem item;
  std::size_t length = 0;
  for (std::string_view rest = text;
       item.take_from(rest) && (item.is_list ? item.numbers.size() : 0) == width;
       length = text.size() - rest.size()) {
    for (const std::string_view number : item.numbers)
      run.numbers.push_back(parse_double(number).value_or(0));  // Each is a double.
  }
  run.text = text.substr(0, length);
  run.line_ends = line_feeds_in(run.text);
  return run;
}

}  // namespace

// The text is cut where an item seems to end. It does end there if all before was read as items.
std::vector<NumericRun> numeric_runs(std::string_view text, std::size_t width, Budget& budget) {
  const std::string_view item_end = width == 0 ? "," : "],";
  std::vector<std::string_view> parts;
  for (; !text.empty(); text.remove_prefix(parts.back().size())) {
    const std::size_t cut = std::min(text.find(item_end, bytes_per_run), text.size());
    parts.push_back(text.substr(0, cut + item_end.size()));
  }
  std::vector<NumericRun> runs(parts.size());
  in_chunks(parts.size(), 1, budget, [&](std::size_t first, std::size_t last, std::size_t) {
    for (std::size_t part = first; part < last; ++part)
      runs[part] = run_at_front_of(parts[part], width);
  });
  for (std::size_t part = 0; part < runs.size(); ++part) {
    if (runs[part].text.size() < parts[part].size()) runs.resize(part + 1);
  }
  return runs;
}

}  // namespace ballpack
