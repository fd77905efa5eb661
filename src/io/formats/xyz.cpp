#include "io/formats/xyz.hpp"

namespace ballpack {

void write_xyz(const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  if (packing.dimension() > 3) {
    throw Error(Fault::format, "an XYZ file holds up to 3 dimensions, not ", packing.dimension());
  }
  out.write(packing.size(), "\nProperties=species:S:1:pos:R:3:radius:R:1 container_radius=",
            packing.container_radius(), " pbc=\"F F F\"\n");
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    out.write("X ");
    out.write_joined(packing.center(ball), " ");
    for (std::size_t k = packing.dimension(); k < 3; ++k) out.write(" 0");
    out.write(" ", packing.radius(ball), "\n");
  }
}

}  // namespace ballpack
