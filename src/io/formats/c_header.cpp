#include "io/formats/c_header.hpp"

#include "io/text/table_balls.hpp"
#include "io/text/text_reader.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

std::string identifier_from(std::string_view text) {
  std::string name = lower_case(text);
  const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  for (char& c : name) {
    if (!is_letter(c) && (c < '0' || c > '9')) c = '_';
  }
  return !name.empty() && is_letter(name[0]) ? name : "codebook_" + name;
}

}  // namespace

Contents read_c_header(InputFile& file, const Hints& hints) {
  std::string text = TextReader(file).rest();
  const std::size_t start = text.find("] = {");
  if (start == std::string::npos) file.refuse("it holds no array with an initialiser");
  // Blanking what comes before keeps the numbers of the lines.
  std::replace_if(
      text.data(), text.data() + start + 3, [](char letter) { return letter != '\n'; }, ' ');
  const Sheet sheet = sheet_of(text, expectation_of_balls(hints), file);
  if (!sheet.bracketed) file.refuse("more follows its first array");
  Contents contents = balls_in(table_of(sheet, file), hints, file);
  contents.layout.insert(0, "C array, ");
  return contents;
}

void write_c_header(const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  if (packing.size() == 0) throw Error(Fault::format, "a C array cannot be empty");
  const std::string name = identifier_from(document.title);
  out.write("/* A codebook from ballpack. Row i is the point with label i. */\n#pragma once\n\n");
  out.write("enum { ", name, "_count = ", packing.size(), ", ", name,
            "_dimension = ", packing.dimension(), " };\n\n");
  out.write("static const double ", name, "_points[", name, "_count][", name, "_dimension] = {\n");
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    std::string_view before = "    {";
    for (const double coordinate : packing.center(ball)) {
      // Without a point or an exponent, a large number would be an integer that overflows.
      const std::string number = to_text(coordinate);
      out.write(before, number, number.find_first_of(".e") == std::string::npos ? ".0" : "");
      before = ", ";
    }
    out.write("},\n");
  }
  out.write("};\n");
}

}  // namespace ballpack
