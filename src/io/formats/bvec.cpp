#include "io/formats/bvec.hpp"

#include <algorithm>
#include <numeric>

#include "io/formats/orientation.hpp"
#include "io/text/roles.hpp"

namespace ballpack {
namespace {

Contents rows_as_points(const Table& table, const InputFile& file) {
  Columns all(table.columns.size());
  std::iota(all.begin(), all.end(), 0);
  require_numbers(table, all, file);
  Contents points;
  points.centers = interleaved(table, all);
  points.dimension = points.centers.size() / table.rows();
  return points;
}

// A scan without diffusion weighting has a zero vector, which is no direction.
Contents without_zero_vectors(const Contents& points, const char* place, InputFile& file) {
  Contents kept;
  kept.dimension = 3;
  std::string zeros;
  for (std::size_t point = 0; point < points.count(); ++point) {
    const View center(&points.centers[3 * point], 3);
    if (norm(center) != 0) {
      kept.centers.insert(kept.centers.end(), center.begin(), center.end());
    } else if (zeros.size() < 200) {
      zeros += to_text(zeros.empty() ? "" : ", ", point + 1);
    }
  }
  if (kept.centers.empty()) file.refuse("it has only zero vectors");
  if (!zeros.empty()) file.note("zero vectors were left out, in the ", place, " ", zeros);
  kept.layout = to_text("FSL's layout, ", points.count(), " directions in ", place);
  return kept;
}

}  // namespace

void write_bvec(const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  if (packing.dimension() != 3)
    throw Error(Fault::format, "a .bvec file holds 3 dimensions, not ", packing.dimension());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t ball = 0; ball < packing.size(); ++ball) {
      const double length = packing.center_norm(ball);
      out.write(ball == 0 ? "" : " ", length > 0 ? packing.center(ball)[axis] / length : 0.0);
    }
    out.write("\n");
  }
}

Contents read_bvec(InputFile& file, const Hints& /*hints*/) {
  const Table table = read_table(file, expectation_of_balls({}));
  if (table.rows() == 0) file.refuse("it has no row of numbers");
  const Contents rows = rows_as_points(table, file);
  if (table.lone_number || rows.dimension != table.columns.size() ||
      (rows.count() != 3 && rows.dimension != 3)) {
    file.refuse("a .bvec file has three rows of real numbers, not ", table.rows(), " rows of ",
                table.columns.size());
  }
  return rows.count() == 3 ? without_zero_vectors(transposed(rows), "columns", file)
                           : without_zero_vectors(rows, "rows", file);
}

std::optional<Contents> directions_by_columns(const Table& table, const Hints& hints,
                                              InputFile& file) {
  const auto flawed = [](const Column& column) { return column.flaw || column.is_complex(); };
  if (table.rows() != 3 || table.columns.size() <= 3 || table.header_line != 0 ||
      table.lone_number || hints.dimension == table.columns.size() ||
      std::any_of(table.columns.begin(), table.columns.end(), flawed))
    return std::nullopt;
  const Contents columns = transposed(rows_as_points(table, file));
  if (!are_directions(columns)) return std::nullopt;
  file.note("the columns are unit vectors, and were taken as the points");
  return without_zero_vectors(columns, "columns", file);
}

}  // namespace ballpack
