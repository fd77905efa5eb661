// What the commands share about containers, gaps, margins and pinned balls.
#pragma once

#include <array>

#include "cli/options.hpp"
#include "cli/report.hpp"

namespace ballpack::cli {

inline constexpr std::array<const char*, 3> rule_parameters{"gap", "margin", "pinned"};

bool is_rule(const std::string& parameter);

// Whether both have the same container, gap, margin and pins.
bool have_same_rules(const Context& a, const Context& b);

// The command line's rules take the place of those of a file. This gives the cause if the balls
// break one, and is otherwise empty.
std::string broken_rule(const Options& options, const Context& context);

// Throws that cause.
void impose_rules(const Options& options, const Context& context);

// The same, but first places all balls again that are not pinned, with their radii and names.
void place_anew(const Options& options, const Context& context);

// While this lives, balls that a fixed container has no room for are placed outside it.
class Overflow {
 public:
  explicit Overflow(const Context& context);
  ~Overflow();
  Overflow(const Overflow&) = delete;
  Overflow& operator=(const Overflow&) = delete;

 private:
  const Context& context_;
  bool allowed_;
};

// For a fixed container: adds `fits` to the summary, and says so in words.
void tell_whether_they_fit(const Context& context, bool all_placed, const char* how,
                           Report& report);

}  // namespace ballpack::cli
