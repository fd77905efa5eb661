#include "io/formats/delimited.hpp"

#include "io/formats/packomania.hpp"
#include "io/text/table_layout.hpp"

namespace ballpack {
namespace {

void write_table(const Packing& packing, std::string_view separator, OutputFile& out) {
  for (std::size_t k = 1; k <= packing.dimension(); ++k) out.write("x", k, separator);
  out.write("radius\n");
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    out.write_joined(packing.center(ball), separator);
    out.write(separator, packing.radius(ball), "\n");
  }
}

}  // namespace

void write_csv(const Document& document, OutputFile& out) {
  write_table(document.packing, ",", out);
}

void write_tsv(const Document& document, OutputFile& out) {
  write_table(document.packing, "\t", out);
}

void write_columns(const Document& document, OutputFile& out) {
  out.write("# ");
  write_table(document.packing, " ", out);
}

Contents read_delimited(InputFile& file) {
  const Table table = read_table(file);
  if (has_packomania_layout(table)) return packomania_balls(table, file);
  if (table.lone_number && *table.lone_number != static_cast<double>(table.rows())) {
    file.refuse("line ", table.lines[0], ": ", table.columns,
                " numbers, where the row above has 1, which is not the count of ", table.rows());
  }
  return balls_in(table, file);
}

}  // namespace ballpack
