#pragma once

#include <future>

#include "cli/sweep/sweep.hpp"

namespace ballpack::cli {

// The ranks as workers, seen from rank 0. That one coordinates on its main thread, and does its own
// jobs on a second one.
class MpiTeam : public Team {
 public:
  explicit MpiTeam(const Options& options);

  std::size_t size() const override { return size_; }
  void assign(std::size_t worker, Job job) override;
  std::pair<std::size_t, JobResult> await() override;

  // Ends `serve` on the other ranks.
  void dismiss() const;

 private:
  Context settings_;
  std::size_t size_;
  std::future<JobResult> own_job_;
};

// What every other rank does.
void serve(const Options& options);

}  // namespace ballpack::cli
