// Constellations whose rows carry their bit labels.
#pragma once

#include "io/text/naming.hpp"

namespace ballpack {

struct RowLabels {
  Columns columns;                 // none if the table has no labels
  std::vector<std::size_t> order;  // the row that has each label
  bool are_bits = false;           // and not just a numbering of the rows
};

// The labels are whole numbers or strings of bits, the most significant first, each used once.
RowLabels labels_of_rows(const Naming& naming);

}  // namespace ballpack
