#pragma once

#include "cli/options.hpp"

// What pack, fill, improve and convert do with the balls once they have them.
namespace ballpack::cli {

// Tries the later steps' arguments now, so that a slip does not cost a long search.
void rehearse(const Options& options, const Context& context);

// Refines, searches or fills, labels and scales as asked, writes the files and prints the summary.
// `status` tells how the work before it ended.
void finish(const Options& options, const Context& context, ballpack_status status);

}  // namespace ballpack::cli
