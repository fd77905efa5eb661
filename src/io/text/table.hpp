#pragma once

#include <optional>

#include "geometry/vector_math.hpp"
#include "io/input_file.hpp"

namespace ballpack {

// Rows of finite numbers, read from text as people save it.
struct Table {
  std::size_t columns = 0;
  std::vector<double> values;
  std::vector<std::size_t> lines;  // each row's line in the file
  std::vector<std::string> names;  // in lower case and without units; empty if there is no header
  std::size_t header_line = 0;
  std::optional<double> lone_number;  // on a line of its own, above wider rows

  // Every row reads like "1,5": two whole numbers, or one with a decimal comma.
  bool commas_in_doubt = false;

  // The first row reads "0,1,2" and no later number is whole, as when pandas numbers the columns.
  bool first_row_in_doubt = false;

  std::size_t rows() const { return lines.size(); }
  double at(std::size_t row, std::size_t column) const { return values[row * columns + column]; }

  // Whether the column counts the rows, from 0 or from 1.
  bool counts_rows(std::size_t column) const;
};

// Passes over blank rows, comments and titles, and over columns of notes under a header. It refuses
// anything else that is not a full row.
Table read_table(InputFile& file);

}  // namespace ballpack
