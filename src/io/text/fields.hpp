#pragma once

#include <optional>
#include <string_view>
#include <vector>

// The pieces of one line of a table.
namespace ballpack {

using Fields = std::vector<std::string_view>;

// Stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

std::string_view trimmed(std::string_view text);

// The line up to a # that is not in quotes.
std::string_view without_comment(std::string_view line);

// What separates the fields of this line: ';', '|', ',' or blanks.
char separator_of(std::string_view line);

// Fields come trimmed and without their quotes. Empty ones at the end are dropped.
void split_fields(std::string_view line, char separator, Fields& fields);

// Takes a decimal comma, a plus sign and Fortran's exponent letter D as well.
std::optional<double> parse_number(std::string_view field);

bool is_number(std::string_view field);

// A number, or what is left of one.
bool looks_numeric(std::string_view field);

// As in "1,234", where the comma might group thousands.
bool looks_grouped(std::string_view field);

// A spreadsheet's error value, which would otherwise pass for a comment. Empty if there is none.
std::string_view spreadsheet_error_in(std::string_view line);

}  // namespace ballpack
