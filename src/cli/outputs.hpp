#pragma once

#include "cli/library.hpp"

namespace ballpack::cli {

// The files that `-o` names.
struct Outputs {
  std::vector<std::string> paths;
  std::string format;  // empty: by extension

  // Throws now if balls like these could not be written later. Leaves the files as they are.
  void check(const Context& trial) const;

  // Tries every one before it reports a failure.
  void write(const Context& context) const;
};

}  // namespace ballpack::cli
