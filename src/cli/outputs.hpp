#pragma once

#include "cli/library.hpp"

namespace ballpack::cli {

// The files that `-o` names.
struct Outputs {
  std::vector<std::string> paths;
  std::string format;  // empty: by extension

  // Whether "-" is among the paths. It gets CSV unless a format is named.
  bool use_standard_output() const;

  // Throws now if balls like these could not be written later. Leaves the files as they are.
  void check(const Context& trial) const;

  // Tries every one before it reports a failure.
  void write(const Context& context) const;

  // The same without "-", which cannot be written twice.
  void write_files(const Context& context) const;
};

}  // namespace ballpack::cli
