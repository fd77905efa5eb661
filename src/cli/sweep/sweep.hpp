#pragma once

#include "cli/options.hpp"
#include "cli/sweep/job.hpp"

namespace ballpack::cli {

// Those who do a sweep's jobs, each one job at a time.
class Team {
 public:
  virtual ~Team() = default;
  virtual std::size_t size() const = 0;
  virtual void assign(std::size_t worker, Job job) = 0;

  // Waits until some worker is done, and tells which.
  virtual std::pair<std::size_t, JobResult> await() = 0;
};

// This process alone, with all its threads on one job.
class Solo : public Team {
 public:
  explicit Solo(const Options& options) { options.configure(settings_); }

  std::size_t size() const override { return 1; }
  void assign(std::size_t /*worker*/, Job job) override { job_ = std::move(job); }
  std::pair<std::size_t, JobResult> await() override { return {0, run_job(job_, settings_)}; }

 private:
  Context settings_;
  Job job_;
};

// Passes up and down the counts, so that good structures travel both ways. Returns the exit status.
int sweep(const Options& options, Team& team);

}  // namespace ballpack::cli
