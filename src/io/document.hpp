#pragma once

#include <functional>
#include <string>
#include <utility>

#include "geometry/ball_names.hpp"
#include "geometry/lines.hpp"
#include "geometry/rules.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// Parameters by name, with their values as text.
using Settings = std::vector<std::pair<std::string, std::string>>;

using Figures = std::vector<std::pair<std::string, double>>;

// Information rates at one SNR, in bits per point. The GMI is NaN where there are no bit labels.
struct Rates {
  double snr_db;
  double mi;
  double gmi;
};

// What a writer is given.
struct Document {
  const Packing& packing;
  const BallNames& names;
  const Rules& rules;
  std::string title;  // the file's name, less its folder and extension
  Settings parameters;
  std::function<Figures()> figures;           // some are costly, and few formats want them
  std::function<std::vector<Rates>()> rates;  // by rising SNR; none if this is no signal set
  bool labelled;                              // the balls' numbers were chosen as bit labels
  bool is_codebook;                           // the centres matter more than the balls
  Budget& budget;
  Scalars scalars = Scalars::none;  // of the lines that the centres stand for
  std::string caption = {};         // of a picture, in place of the usual one

  // The centres, or the unit vectors of the lines.
  View points(std::vector<double>& room) const {
    if (scalars == Scalars::none) return packing.centers();
    require_line_dimension(scalars, packing.dimension());
    return room = unit_vectors(packing);
  }
};

// What the caller has said about a file, to settle what it leaves in doubt.
struct Hints {
  std::vector<std::string> columns;  // a name for each; none if nothing was said
  std::size_t dimension = 0;
  bool sizes_only = false;  // the balls are yet to be placed
};

// What a reader found. Whether the balls overlap is not yet known.
struct Contents {
  std::size_t dimension = 0;
  std::vector<double> centers;
  std::vector<double> radii;          // empty for bare points
  std::vector<std::size_t> lines;     // each ball's; empty if the format has no line per ball
  std::vector<double> probabilities;  // empty if the file has none
  BallNames names;
  std::optional<std::string> container;  // its text, if the file tells
  Settings parameters;
  bool labelled = false;
  bool are_complex_lines = false;  // the format holds nothing else
  std::string layout;              // for the user, as in "table, 3 rows; columns: x1, x2"

  std::size_t count() const { return centers.size() / dimension; }
};

}  // namespace ballpack
