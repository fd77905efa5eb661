#pragma once

#include "io/document.hpp"

// What the two picture formats share.
namespace ballpack {

// Three coordinates for each centre, in units of the container's radius. Up to `kept` dimensions
// they are its own; above that, they lie along the three directions of the widest spread.
std::vector<double> shadows(const Packing& packing, std::size_t kept);

// The different names, in the order in which they first appear.
struct Kinds {
  std::vector<std::string_view> names;
  std::vector<int> of_ball;  // -1 for a ball without a name; empty if none has one
};

Kinds kinds_of(const Document& document);

// A light one, as in "#f0b090".
std::string colour_of_kind(int kind);

// Outside text, made safe to stand in XML or HTML.
std::string as_markup(std::string_view text);

// With this many significant digits.
std::string rounded(double value, int digits);

// As in "100 balls in 3 dimensions, R = 5.64513".
std::string caption(const Packing& packing);

}  // namespace ballpack
