#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

namespace ballpack {

// Thrown where work can end with everything consistent; the call then keeps what it has.
struct Stopped {};

// What may end one call early (a cancel, the clock, the host's callback), and its progress.
class Budget {
 public:
  // Takes the fraction done; returns true to stop.
  using Listener = std::function<bool(double)>;

  Budget(std::atomic<bool>& cancelled, double seconds, Listener listener = {});

  double seconds() const { return seconds_; }
  double elapsed() const;
  bool cancelled() const { return cancelled_.load(std::memory_order_relaxed); }

  // From any thread. Never runs the listener, so it is safe under a lock.
  bool spent() const;

  // From any thread; throws Stopped when spent. On the calling thread it also lets the listener
  // run now and then, which is how a binding notices Ctrl-C.
  void poll();

  // From the calling thread: tells the listener now.
  void report(double fraction);

  // From any thread: spends what is left, without counting as a cancel.
  void end() { ended_.store(true); }

  // Takes that back, for work that goes on with something else.
  void resume() { ended_.store(false); }

  // While this lives, each poll on the calling thread does the chore, though not from within it.
  class Chore {
   public:
    Chore(Budget& budget, std::function<void()> work) : budget_(budget) {
      budget.chore_ = std::move(work);
    }
    ~Chore() { budget_.chore_ = nullptr; }
    Chore(const Chore&) = delete;
    Chore& operator=(const Chore&) = delete;

   private:
    Budget& budget_;
  };

  // While this lives, the fractions reported are of one part of the work.
  class Share {
   public:
    Share(Budget& budget, double from, double to)
        : budget_(budget), from_(budget.from_), span_(budget.span_) {
      budget.from_ += span_ * from;
      budget.span_ *= to - from;
    }
    ~Share() {
      budget_.from_ = from_;
      budget_.span_ = span_;
    }
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;

   private:
    Budget& budget_;
    double from_;
    double span_;
  };

 private:
  void tell_listener();

  std::atomic<bool>& cancelled_;
  double seconds_;
  Listener listener_;
  std::function<void()> chore_;
  std::atomic<bool> ended_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::thread::id caller_ = std::this_thread::get_id();
  double fraction_ = 0;
  double from_ = 0;
  double span_ = 1;
  double next_heartbeat_;
};

}  // namespace ballpack
