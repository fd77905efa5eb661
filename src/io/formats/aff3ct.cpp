#include "io/formats/aff3ct.hpp"

#include "io/text/table_balls.hpp"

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

Contents read_aff3ct(InputFile& file, const Hints& hints) {
  const Table table = read_table(file, expectation_of_balls(hints));
  if (table.rows() == 0) file.refuse("it lists no symbols");
  const std::size_t width = table.columns.size();
  const bool indexed = width == 3 && table.columns[0].counts_rows();
  if (table.lone_number || (width > 2 && !indexed && hints.columns.empty())) {
    file.refuse("line ", table.lines[0], ": ", width,
                table.lone_number ? " numbers, where the row above has 1"
                                  : " numbers, where a symbol has I and Q");
  }
  Roles roles;
  for (std::size_t column = indexed ? 1 : 0; column < width; ++column)
    roles.coordinates.push_back(column);
  Contents contents =
      hints.columns.empty() ? balls_in(table, roles, hints, file) : balls_in(table, hints, file);
  contents.layout.insert(0, "AFF3CT constellation, ");
  contents.labelled = true;
  return contents;
}

}  // namespace ballpack
