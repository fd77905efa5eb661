#include "runtime/workers.hpp"

#include <algorithm>
#include <csignal>
#include <system_error>
#include <utility>

#include "runtime/budget.hpp"

#ifdef __linux__
#include <sched.h>
#endif

namespace ballpack {
namespace {

std::size_t usable_cores() {
#ifdef __linux__
  // A batch system or taskset may grant fewer cores than the machine has.
  cpu_set_t granted;
  if (sched_getaffinity(0, sizeof granted, &granted) == 0) return CPU_COUNT(&granted);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

// Negative where the system does not tell.
int present_core() {
#ifdef __linux__
  return sched_getcpu();
#else
  return -1;
#endif
}

constexpr int most_naps = 10;

// Rounds follow each other within microseconds, far sooner than a sleeping thread wakes.
constexpr int spins_before_sleep = 2000;

void await_change(const std::atomic<unsigned>& value, unsigned old) {
  for (int spin = 0; spin < spins_before_sleep && value.load() == old; ++spin)
    std::this_thread::yield();
  value.wait(old);
}

// Threads inherit the mask, so the host's signals are never delivered to ours.
class SignalsBlocked {
#ifndef _WIN32
 public:
  SignalsBlocked() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before_);
  }
  ~SignalsBlocked() {
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }

 private:
  sigset_t before_{};
#endif
};

}  // namespace

Workers::Workers(std::size_t threads) : size_(threads == 0 ? usable_cores() : threads) {}

Workers::~Workers() {
  if (threads_.empty()) return;
  task_ = nullptr;
  ++round_;
  round_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::start(std::size_t threads) {
  if (threads_.size() + 1 >= threads) return;
  [[maybe_unused]] const SignalsBlocked blocked;
  try {
    while (threads_.size() + 1 < threads) {
      threads_.emplace_back(&Workers::serve, this, threads_.size() + 1, round_.load());
    }
  } catch (const std::system_error&) {
    size_ = threads_.size() + 1;  // Fewer threads give the same result.
  }
}

void Workers::for_each(std::size_t count, const Task& task,
                       const std::function<void()>& while_waiting) {
  const std::size_t before = threads_.size();
  start(std::min(size_, count));
  if (threads_.empty() || count == 1) {
    for (std::size_t item = 0; item < count; ++item) task(item, 0);
    return;
  }
  task_ = &task;
  count_ = count;
  next_ = 0;
  busy_ = static_cast<unsigned>(threads_.size());
  callers_core_ = present_core();
  ++round_;
  round_.notify_all();
  if (threads_.size() > before) std::this_thread::yield();  // To one that must leave this core.
  drain(0);
  if (while_waiting) keep_busy(while_waiting);
  for (unsigned busy = busy_; busy != 0; busy = busy_) await_change(busy_, busy);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::serve(std::size_t worker, unsigned seen) {
  mark_as_worker();
  for (bool is_new = true;; ++seen) {
    await_change(round_, seen);
    if (task_ == nullptr) return;
    if (std::exchange(is_new, false)) leave_callers_core();
    drain(worker);
    --busy_;
    busy_.notify_one();
  }
}

// Linux often starts a thread on its parent's core, and moves it only some milliseconds later. One
// that wakes from a nap gets an idle core. Setting its affinity is forbidden in many sandboxes.
void Workers::leave_callers_core() const {
  for (int nap = 0; nap < most_naps && callers_core_ >= 0 && next_ < count_; ++nap) {
    if (present_core() != callers_core_) return;
    std::this_thread::sleep_for(std::chrono::microseconds(20));
  }
}

void Workers::drain(std::size_t worker) {
  try {
    for (std::size_t item = next_++; item < count_; item = next_++) (*task_)(item, worker);
  } catch (...) {
    note_failure();
  }
}

void Workers::keep_busy(const std::function<void()>& work) {
  try {
    for (int spin = 0; spin < spins_before_sleep && busy_ != 0; ++spin) std::this_thread::yield();
    while (busy_ != 0) {
      work();
      std::this_thread::sleep_for(std::chrono::microseconds(500));
    }
  } catch (...) {
    note_failure();
  }
}

void Workers::note_failure() {
  next_ = count_;
  const std::lock_guard lock(failure_mutex_);
  if (!failure_) failure_ = std::current_exception();
}

}  // namespace ballpack
