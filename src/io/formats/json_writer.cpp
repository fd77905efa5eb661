#include "io/formats/json.hpp"

#include "runtime/finite.hpp"

namespace ballpack {
namespace {

// Readers take "-0" for an integer, and lose its sign.
void write_json_number(double value, OutputFile& out) {
  if (!is_finite(value)) return out.write("null");
  out.write(value, value == 0 && std::signbit(value) ? ".0" : "");
}

void write_json_array(View values, OutputFile& out) {
  out.write("[");
  for (std::size_t i = 0; i < values.size(); ++i) {
    out.write(i == 0 ? "" : ", ");
    write_json_number(values[i], out);
  }
  out.write("]");
}

}  // namespace

// Streamed rather than built in memory first. All names and words are ours, and need no escapes.
void write_json(const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  out.write("{\n  \"format\": \"ballpack\",\n  \"version\": ", json_version,
            ",\n  \"dimension\": ", packing.dimension(), ",\n  \"count\": ", packing.size(),
            ",\n  \"labelled\": ", document.labelled ? "true" : "false", ",\n  \"parameters\": {");
  const char* before = "";
  for (const auto& [name, value] : document.parameters) {
    const char* quote = value[0] >= 'a' ? "\"" : "";
    out.write(std::exchange(before, ","), "\n    \"", name, "\": ", quote, value, quote);
  }
  out.write("\n  },\n  \"figures\": {");
  before = "";
  for (const auto& [name, value] : document.figures()) {
    out.write(std::exchange(before, ","), "\n    \"", name, "\": ");
    write_json_number(value, out);
  }
  out.write("\n  },\n  \"radii\": ");
  write_json_array(packing.radii(), out);
  out.write(",\n  \"centers\": [");
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    out.write(ball == 0 ? "" : ",", "\n    ");
    write_json_array(packing.center(ball), out);
  }
  out.write("\n  ]\n}\n");
}

}  // namespace ballpack
