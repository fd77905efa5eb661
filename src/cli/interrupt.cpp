#include "cli/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

namespace ballpack::cli {
namespace {

std::atomic<std::time_t> first_interrupt = 0;

// One keystroke can arrive twice, from the terminal and from a parent such as timeout(1).
void on_signal(int number) {
  std::signal(number, on_signal);  // Windows resets the handler each time.
  const std::time_t now = std::time(nullptr);
  if (first_interrupt == 0) first_interrupt = now;
  if (now - first_interrupt < 2) return;
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void catch_interrupts() {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
#ifdef SIGXFSZ
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails the write, which is reported.
#endif
}

bool interrupted() {
  return first_interrupt != 0;
}

}  // namespace ballpack::cli
