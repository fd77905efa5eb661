#pragma once

#include "geometry/balls.hpp"
#include "io/document.hpp"
#include "io/input_file.hpp"

namespace ballpack {

// The pair that overlapped most, and by how much; 0 if none did.
struct Repair {
  BallPair pair{};
  double depth = 0;
};

struct Vetted {
  Packing packing;
  Repair repair;
};

// Makes a valid packing of what a reader found, or refuses the file and names the rows at fault.
// Bare points become balls of half their least distance; a single one gets `lone_radius`.
Vetted vet(Contents contents, const InputFile& file, double lone_radius, bool may_repair,
           Budget& budget);

}  // namespace ballpack
