#include "io/formats.hpp"

#include "io/formats/aff3ct.hpp"
#include "io/formats/c_header.hpp"
#include "io/formats/delimited.hpp"
#include "io/pictures/html.hpp"
#include "io/formats/json.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/packomania.hpp"
#include "io/pictures/svg.hpp"
#include "io/formats/xyz.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

struct Format {
  const char* name;
  const char* extension;  // null if it has none of its own
  Writer write;
  Reader read;  // null if it is only written
};

constexpr Format formats[] = {
    {"json", ".json", write_json, read_json},
    {"csv", ".csv", write_csv, read_delimited},
    {"tsv", ".tsv", write_tsv, read_delimited},
    {"columns", ".txt", write_columns, read_delimited},
    {"columns", ".dat", write_columns, read_delimited},
    {"packomania", nullptr, write_packomania, read_packomania},
    {"aff3ct", ".mod", write_aff3ct, read_aff3ct},
    {"npy", ".npy", write_npy, read_npy},
    {"xyz", ".xyz", write_xyz, nullptr},
    {"c", ".h", write_c_header, nullptr},
    {"svg", ".svg", write_svg, nullptr},
    {"html", ".html", write_html, nullptr},
};

const Format* find_format(const std::string& path, const char* name) {
  const std::string extension = lower_case(
      name != nullptr ? to_text(".", name) : std::filesystem::path(path).extension().string());
  for (const Format& format : formats) {
    if (format.extension != nullptr && extension == format.extension) return &format;
  }
  return name != nullptr ? &require_named(formats, lower_case(name), "format") : nullptr;
}

Contents read_by_first_bytes(InputFile& file) {
  if (is_npy(file)) return read_npy(file);
  constexpr std::string_view marks_and_blanks("\xef\xbb\xbf\xfe\xff\0 \t\r\n", 10);
  const std::size_t first = file.head().find_first_not_of(marks_and_blanks);
  if (first != std::string_view::npos && file.head()[first] == '{') return read_json(file);
  return read_delimited(file);
}

}  // namespace

Writer choose_writer(const std::string& path, const char* format) {
  if (const Format* found = find_format(path, format)) return found->write;
  std::string known;
  for (const Format& candidate : formats) {
    if (candidate.extension != nullptr) known += to_text(" ", candidate.extension);
  }
  throw Error(Fault::name, "the extension of ", path, " names no format; known are", known);
}

Reader choose_reader(const std::string& path, const char* format) {
  const Format* found = find_format(path, format);
  if (found == nullptr) return read_by_first_bytes;
  if (found->read != nullptr) return found->read;
  throw Error(Fault::format, path, ": the format ", found->name, " is written, but not read");
}

}  // namespace ballpack
