// Points given by angles: a magnitude and a phase, or a direction in space.
#pragma once

#include "io/text/naming.hpp"

namespace ballpack {

struct Angle {
  std::size_t column;
  Role kind;
  bool in_degrees;
};

struct Polar {
  std::optional<std::size_t> magnitude;  // without one, the points lie on the unit sphere
  Angle around;                          // from the x axis toward the y axis
  std::optional<Angle> tilt;             // an elevation or an inclination

  Columns columns() const;
};

// None if the table has coordinates, or no angles. Refuses angles whose convention is in doubt.
std::optional<Polar> polar_columns(const Naming& naming);

// Two or three coordinates for each row.
std::vector<double> centers_from(const Polar& polar, const Table& table, const InputFile& file);

}  // namespace ballpack
