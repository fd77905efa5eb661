#pragma once

#include <cfenv>

namespace ballpack {

// While this lives, arithmetic is IEEE 754's default: no traps, rounding to nearest, and subnormal
// numbers kept. The exact check relies on all three. Afterwards the host has its own environment
// again, with its flags as they were.
class Untrapped {
 public:
  Untrapped() { enter(); }
  ~Untrapped() { leave(); }
  Untrapped(const Untrapped&) = delete;
  Untrapped& operator=(const Untrapped&) = delete;

  // Runs the host's code in the host's environment, and keeps what that code changes in it.
  template <class Code>
  auto as_host(Code code) {
    leave();
    const auto result = code();
    enter();
    return result;
  }

 private:
  void enter();
  void leave();

  std::fenv_t host_{};
  [[maybe_unused]] bool sse_only_ =
      false;  // then host_sse_ holds all that differs from the default
  [[maybe_unused]] unsigned host_sse_ = 0;
};

}  // namespace ballpack
