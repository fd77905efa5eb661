#pragma once

#include <deque>
#include <mutex>
#include <optional>

#include "optimize/problem.hpp"

namespace ballpack {

// Carries improvements from a round's episodes to the calling thread. They come out in the order in
// which one thread would have found them, so the first to reach a target does not depend on
// threads.
class Mailbox {
 public:
  explicit Mailbox(std::size_t episodes) : slots_(episodes) {}

  void post(std::size_t episode, Candidate candidate) {
    const std::lock_guard lock(mutex_);
    slots_[episode].posts.push_back(std::move(candidate));
  }

  // The episode will post no more.
  void close(std::size_t episode) {
    const std::lock_guard lock(mutex_);
    slots_[episode].closed = true;
  }

  // Empty if the next in order has not come yet.
  std::optional<Candidate> take() {
    const std::lock_guard lock(mutex_);
    for (; next_ < slots_.size(); ++next_) {
      Slot& slot = slots_[next_];
      if (!slot.posts.empty()) {
        Candidate first = std::move(slot.posts.front());
        slot.posts.pop_front();
        return first;
      }
      if (!slot.closed) break;
    }
    return std::nullopt;
  }

 private:
  struct Slot {
    std::deque<Candidate> posts;
    bool closed = false;
  };

  std::mutex mutex_;
  std::vector<Slot> slots_;
  std::size_t next_ = 0;
};

}  // namespace ballpack
