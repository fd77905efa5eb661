#include "io/formats/pac.hpp"

#include "geometry/limits.hpp"
#include "io/text/spelling.hpp"
#include "io/text/table_balls.hpp"
#include "io/text/text_reader.hpp"
#include "runtime/names.hpp"

namespace ballpack {
namespace {

std::string name_of_balls(std::size_t dimension) {
  return dimension == 2   ? "Circle"
         : dimension == 3 ? "Sphere"
                          : to_text("HyperSphere", dimension, "d");
}

// A title, a kind of shape, a count, and that many rows of a radius and a centre.
class PacSections {
 public:
  PacSections(std::string_view text, InputFile& file) : records_(text, blanks), file_(file) {}

  void expect(std::string_view title) {
    const Record record = next(title);
    if (lower_case(trimmed(record.text)) != lower_case(title))
      file_.refuse("line ", record.line, ": ", in_quotes(record.text), " stands where ", title,
                   " should");
  }

  Contents balls(std::string_view title) {
    expect(title);
    const Record kind = next("a shape");
    const std::size_t dimension = dimension_of(kind);
    const Record counted = next("a count");
    const double count = parse_number(trimmed(counted.text)).value_or(-1);
    if (!(count >= 0) || count != std::floor(count))
      file_.refuse("line ", counted.line, ": ", in_quotes(counted.text), " is not a count");
    Sheet sheet;
    sheet.width = dimension + 1;
    while (static_cast<double>(sheet.rows.size()) < count)
      sheet.rows.push_back(next("the last of the rows that it announces"));
    Roles roles;
    roles.size = 0;
    for (std::size_t column = 1; column <= dimension; ++column) roles.coordinates.push_back(column);
    Contents contents = balls_in(table_of(sheet, file_), roles, {}, file_);
    if (contents.dimension != dimension)
      file_.refuse("line ", kind.line, ": the coordinates must be real");
    return contents;
  }

  void expect_end() {
    if (const std::optional<Record> record = records_.next())
      file_.refuse("line ", record->line, ": more follows the rows that it announces");
  }

 private:
  Record next(std::string_view wanted) {
    const std::optional<Record> record = records_.next();
    if (!record) file_.refuse("the file ends before ", wanted);
    return *record;
  }

  std::size_t dimension_of(const Record& kind) const {
    const std::string name = lower_case(trimmed(kind.text));
    for (std::size_t dimension = 1; dimension <= max_dimension; ++dimension) {
      if (name == lower_case(name_of_balls(dimension))) return dimension;
    }
    file_.refuse("line ", kind.line, ": the shape ", in_quotes(trimmed(kind.text)),
                 " is not round; only Circle, Sphere and HyperSphere4d and so on are read");
  }

  RecordReader records_;
  InputFile& file_;
};

}  // namespace

void write_pac(const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  if (packing.size() == 0) throw Error(Fault::format, "a .pac file cannot be empty");
  const std::string kind = name_of_balls(packing.dimension());
  out.write("#PACKING\n#CONTAINER\n", kind, "\n1\n", packing.container_radius(), " ");
  out.write_joined(Point(packing.dimension(), 0), " ");
  out.write("\n#CONTENT\n", kind, "\n", packing.size(), "\n");
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    out.write(packing.radius(ball), " ");
    out.write_joined(packing.center(ball), " ");
    out.write("\n");
  }
}

Contents read_pac(InputFile& file, const Hints& /*hints*/) {
  const std::string text = TextReader(file).rest();
  PacSections sections(text, file);
  sections.expect("#PACKING");
  const Contents container = sections.balls("#CONTAINER");
  if (container.count() != 1) file.refuse("it has ", container.count(), " containers, not one");
  Contents contents = sections.balls("#CONTENT");
  sections.expect_end();
  if (contents.dimension != container.dimension)
    file.refuse("the container has ", container.dimension, " dimensions, and the balls ",
                contents.dimension);
  if (norm(container.centers) != 0) {
    for (std::size_t i = 0; i < contents.centers.size(); ++i)
      contents.centers[i] -= container.centers[i % contents.dimension];
    file.note("the balls were moved, so that the container is centred at the origin");
  }
  contents.layout.insert(0, to_text(".pac with a container of radius ", container.radii[0], ", "));
  return contents;
}

}  // namespace ballpack
