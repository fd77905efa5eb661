#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace ballpack {

// The threads of one call. They start when first needed and end with the call, so nothing is left
// running when the host forks or unloads the library.
class Workers {
 public:
  using Task = std::function<void(std::size_t item, std::size_t worker)>;

  // 0 means one per core.
  explicit Workers(std::size_t threads);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  std::size_t size() const { return size_; }

  // Runs the task for each item below `count`; the caller takes part as worker 0. The first
  // exception skips the items not yet begun and is rethrown here. Once it has run out of
  // items, the caller does `while_waiting` about every millisecond until the others are done.
  void for_each(std::size_t count, const Task& task,
                const std::function<void()>& while_waiting = {});

 private:
  void start(std::size_t threads);
  void serve(std::size_t worker, unsigned seen);
  void leave_callers_core() const;
  void drain(std::size_t worker);
  void keep_busy(const std::function<void()>& work);
  void note_failure();

  std::size_t size_;
  std::vector<std::thread> threads_;
  const Task* task_ = nullptr;  // null tells the threads to leave
  std::size_t count_ = 0;
  int callers_core_ = -1;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<unsigned> round_ = 0;
  std::atomic<unsigned> busy_ = 0;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
};

}  // namespace ballpack
