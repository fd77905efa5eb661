#pragma once

#include "io/document.hpp"

// What the two picture formats share.
namespace ballpack {

// Three coordinates for each centre, in units of the container's radius. Up to `kept` dimensions
// they are its own; above that, they lie along the three directions of the widest spread.
std::vector<double> shadows(const Packing& packing, std::size_t kept);

// Outside text, made safe to stand in XML or HTML.
std::string as_markup(std::string_view text);

// With this many significant digits.
std::string rounded(double value, int digits);

// As in "100 balls in 3 dimensions, R = 5.64513".
std::string caption(const Packing& packing);

}  // namespace ballpack
