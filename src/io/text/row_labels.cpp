#include "io/text/row_labels.hpp"

#include <algorithm>
#include <bit>

#include "runtime/names.hpp"

namespace ballpack {
namespace {

using Texts = std::vector<std::string>;
using Order = std::vector<std::size_t>;

// Empty unless the texts are the numbers from `first` on in this base, each once.
Order order_in_base(const Texts& texts, int base, std::size_t first) {
  Order order(texts.size(), SIZE_MAX);
  for (std::size_t row = 0; row < texts.size(); ++row) {
    std::string digits = lower_case(texts[row]);
    if (digits.ends_with(".0")) digits.resize(digits.size() - 2);
    std::erase_if(digits,
                  [](char c) { return std::string_view(" ,'_[]()").find(c) != std::string::npos; });
    if ((base == 2 && digits.starts_with("0b")) || (base == 16 && digits.starts_with("0x")))
      digits.erase(0, 2);
    std::size_t label = 0;
    const char* const last = digits.data() + digits.size();
    const auto [end, error] = std::from_chars(digits.data(), last, label, base);
    if (error != std::errc() || end != last || label - first >= order.size() ||
        order[label - first] != SIZE_MAX)
      return {};
    order[label - first] = row;
  }
  return order;
}

// A spreadsheet drops the leading zeros of bits. That does no harm, as from three rows on, at most
// one base gives every number.
Order order_of(const Texts& texts) {
  for (const auto& [base, first] : {std::pair(10, 0U), {2, 0U}, {10, 1U}, {16, 0U}}) {
    if (Order order = order_in_base(texts, base, first); !order.empty()) return order;
  }
  return {};
}

bool is_signal_set(const Naming& naming) {
  const Columns axes = naming.columns_of(Role::coordinate);
  const auto is_complex = [&](std::size_t column) {
    return naming[column].has("q im imag imaginary quadrature imaginar imaginarteil imaginaire");
  };
  const std::vector<Column>& columns = naming.table().columns;
  return std::any_of(axes.begin(), axes.end(), is_complex) ||
         !naming.columns_of(Role::phase).empty() ||
         std::any_of(columns.begin(), columns.end(), std::mem_fn(&Column::is_complex));
}

// One column for each bit, from left to right.
RowLabels from_single_bits(const Table& table, const Columns& columns) {
  Texts texts(table.rows());
  for (const std::size_t column : columns) {
    const std::vector<double>& bits = table.columns[column].values;
    if (bits.size() != texts.size()) return {};
    for (std::size_t row = 0; row < bits.size(); ++row) {
      if (bits[row] != 0 && bits[row] != 1) return {};
      texts[row] += bits[row] == 0 ? '0' : '1';
    }
  }
  return {columns, order_in_base(texts, 2, 0), true};
}

// Whatever its heading, a first or last column with every string of log2 N bits is the labels.
RowLabels from_unnamed_bits(const Naming& naming) {
  const Table& table = naming.table();
  if (table.rows() < 4 || !std::has_single_bit(table.rows()) || table.columns.size() < 2) return {};
  const auto bits = static_cast<std::size_t>(std::countr_zero(table.rows()));
  for (const std::size_t column : {std::size_t{0}, table.columns.size() - 1}) {
    if (naming[column].role != Role::unknown && naming[column].role != Role::index) continue;
    const Texts texts = table.cells_of(column, Wording::plain);
    const auto is_full = [&](const std::string& text) { return text.size() >= bits; };
    if (!std::all_of(texts.begin(), texts.end(), is_full)) continue;
    if (Order order = order_in_base(texts, 2, 0); !order.empty())
      return {{column}, std::move(order), true};
  }
  return {};
}

}  // namespace

RowLabels labels_of_rows(const Naming& naming) {
  const Table& table = naming.table();
  if (!table.cells_of || table.rows() < 2) return {};
  const Columns headed = naming.columns_of(Role::label);
  const bool signals = is_signal_set(naming);
  if (headed.size() > 1) {
    if (RowLabels labels = from_single_bits(table, headed); !labels.order.empty()) return labels;
  }
  RowLabels found;
  for (const std::size_t column : headed) {
    Order order = order_of(table.cells_of(column, Wording::plain));
    // In a table of places, a "label" may also be a name or a class.
    const bool are_bits = signals || !naming[column].has("label labels");
    if (order.empty() && are_bits && !table.columns[column].has_words()) {
      naming.refuse(called(table, column), " does not give each of the ", table.rows(),
                    " points its own label from 0 to ", table.rows() - 1,
                    "; mend it, or keep the order of the rows with ",
                    naming.setting({{column, "skip"}}));
    }
    if (order.empty()) continue;
    if (!found.order.empty() && order != found.order) {
      naming.refuse(called(table, found.columns[0]), " and ", called(table, column),
                    " label the points differently; choose with ",
                    naming.setting({{found.columns[0], "label"}}), " or ",
                    naming.setting({{column, "label"}}));
    }
    found.columns.push_back(column);
    found.are_bits = found.are_bits || are_bits || !std::is_sorted(order.begin(), order.end());
    found.order = std::move(order);
  }
  if (!found.order.empty() || naming.is_given()) return found;
  found = from_unnamed_bits(naming);
  if (!found.order.empty() || !signals) return found;
  for (const Role role : {Role::index, Role::number}) {
    for (const std::size_t column : naming.columns_of(role)) {
      Order order = order_of(table.cells_of(column, Wording::plain));
      if (!std::is_sorted(order.begin(), order.end())) return {{column}, std::move(order), true};
    }
  }
  return {};
}

}  // namespace ballpack
