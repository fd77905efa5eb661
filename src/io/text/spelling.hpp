// What the text of one cell is.
#pragma once

#include <complex>
#include <optional>
#include <string_view>

namespace ballpack {

inline bool is_blank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\n';
}

std::string_view trimmed(std::string_view text);

// Takes a decimal comma and Fortran's exponent letter D as well.
std::optional<double> parse_number(std::string_view cell);

// As MATLAB, Python, NumPy and Julia print it: 1 - 2i, (1-2j), 1.-2.j, -2j or 1 - 2im.
std::optional<std::complex<double>> parse_complex(std::string_view cell);

// Real or complex.
bool is_number(std::string_view cell);

// As in "1.o5", "3 mm" or "$4". A date or a time is none.
bool is_damaged_number(std::string_view cell);

// As in "", "-" or "n/a": the writer had no value.
bool marks_no_value(std::string_view cell);

// That, or a spreadsheet's failure to compute one, as in "#DIV/0!".
bool marks_missing_value(std::string_view cell);

// As in the row "Total" at the foot of a spreadsheet.
bool names_a_total(std::string_view cell);

// As in "1,234", where the comma might group thousands.
bool looks_grouped(std::string_view cell);

// As in "1.000" or "12,000", which is a whole number whether the mark groups thousands or not.
bool may_be_thousands(std::string_view cell);

// As in "#3366cc".
bool is_colour(std::string_view cell);

// As in "mm" or "[px]".
bool is_unit(std::string_view cell);

}  // namespace ballpack
