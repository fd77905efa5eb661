#include "io/formats/aff3ct.hpp"

#include "io/text/table_layout.hpp"

namespace ballpack {

void write_aff3ct(const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  if (packing.dimension() > 2) {
    throw Error(Fault::format, "an AFF3CT constellation holds 1 or 2 dimensions, not ",
                packing.dimension());
  }
  out.write("# I Q\n");
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    out.write_joined(packing.center(ball), " ");
    out.write(packing.dimension() == 1 ? " 0\n" : "\n");
  }
}

Contents read_aff3ct(InputFile& file) {
  const Table table = read_table(file);
  if (table.rows() == 0) file.refuse("it lists no symbols");
  const bool indexed = table.columns == 3 && table.counts_rows(0);
  if (table.lone_number || (table.columns > 2 && !indexed)) {
    file.refuse("line ", table.lines[0], ": ", table.columns,
                table.lone_number ? " numbers, where the row above has 1"
                                  : " numbers, where a symbol has I and Q");
  }
  Contents contents = points_in(table, columns_from(table, indexed ? 1 : 0));
  contents.labelled = true;
  return contents;
}

}  // namespace ballpack
