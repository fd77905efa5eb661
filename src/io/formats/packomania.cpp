#include "io/formats/packomania.hpp"

#include "io/text/table_layout.hpp"

namespace ballpack {
namespace {

double farthest_center(const Table& table) {
  double farthest = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    farthest =
        std::max(farthest, norm({&table.values[row * table.columns + 1], table.columns - 1}));
  }
  return farthest;
}

}  // namespace

void write_packomania(const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  if (packing.size() == 0) throw Error(Fault::format, "Packomania's layout cannot be empty");
  if (packing.smallest_radius() != packing.largest_radius()) {
    throw Error(Fault::format, "Packomania's layout holds equal balls only, not radii from ",
                packing.smallest_radius(), " to ", packing.largest_radius());
  }
  // The balls shrink by as much as the division can move their centres.
  const double container = packing.container_radius();
  const double radius = packing.largest_radius() / container - 0x1p-51;
  if (radius < 0x1p-51) throw Error(Fault::format, "the balls are too small for a unit container");
  out.write(radius, "\n");
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    out.write(ball + 1);
    for (const double coordinate : packing.center(ball)) out.write(" ", coordinate / container);
    out.write("\n");
  }
}

// A longer table with an index and no radius line needs no help from here.
bool has_packomania_layout(const Table& table) {
  if (table.columns < 2 || table.rows() == 0) return false;
  if (table.lone_number) return *table.lone_number <= 1;
  if (!table.names.empty() || table.columns < 3 || table.rows() < 2 || table.rows() > 3) {
    return false;
  }
  const double farthest = farthest_center(table);
  return table.counts_rows(0) && table.at(0, 0) == 1 && farthest > 0 && farthest < 1;
}

Contents packomania_balls(const Table& table, const InputFile& file) {
  if (table.rows() == 0) file.refuse("it has no row of numbers");
  if (table.columns < 2) file.refuse("line ", table.lines[0], ": an index without coordinates");
  const double first = table.at(0, 0) == 0 ? 0 : 1;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double index = first + static_cast<double>(row);
    if (table.at(row, 0) == index) continue;
    file.refuse("line ", table.lines[row],
                ": in Packomania's layout it would begin with the index ", index, ", not ",
                table.at(row, 0));
  }
  Contents contents = points_in(table, columns_from(table, 1));
  if (!table.lone_number) return contents;
  if (const double reach = farthest_center(table) + *table.lone_number; reach > 1.001) {
    file.refuse("line ", table.lines[0], ": if the ", *table.lone_number,
                " above is the balls' radius they reach to ", reach,
                ", but Packomania's container has radius 1");
  }
  contents.radii.assign(table.rows(), *table.lone_number);
  return contents;
}

Contents read_packomania(InputFile& file) {
  return packomania_balls(read_table(file), file);
}

}  // namespace ballpack
