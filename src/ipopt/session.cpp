#include "ipopt/session.hpp"

#include <IpIpoptApplication.hpp>
#include <IpTaggedObject.hpp>
#include <mutex>
#include <new>
#include <sstream>
#include <thread>

#include "ipopt/mumps_alone.hpp"

#ifndef _WIN32
#include <pthread.h>
#endif

namespace ballpack {
namespace {

std::mutex ipopt_mutex;

// Polls while it waits, so that a cancel need not outlast another context's solve.
std::unique_lock<std::mutex> lock_ipopt(Budget& budget) {
#ifndef _WIN32
  // A fork during a solve would leave the child with a lock that nobody can release.
  [[maybe_unused]] static const int registered = pthread_atfork(
      [] { ipopt_mutex.lock(); }, [] { ipopt_mutex.unlock(); }, [] { ipopt_mutex.unlock(); });
#endif
  for (;;) {
    budget.poll();
    std::unique_lock lock(ipopt_mutex, std::try_to_lock);
    if (lock) return lock;
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
}

// Ipopt's caches tell objects apart by tags, which its later releases count per thread.
class TagCounter : public Ipopt::TaggedObject {
 public:
  Tag next() {
    ObjectChanged();
    return GetTag();
  }
};

// The right to run Ipopt, with all that it ties to a thread. It is given up around the host's
// callback, which may solve with another context, or come back on another thread.
class Turn {
 public:
  explicit Turn(Budget& budget) : lock_(lock_ipopt(budget)) { keep_mumps_alone(true); }
  ~Turn() { keep_mumps_alone(false); }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

  void give_up() {
    last_tag_ = tags_.next();
    keep_mumps_alone(false);
    lock_.unlock();
  }

  void take_back() {
    lock_.lock();
    keep_mumps_alone(true);
    // Another thread's count may be behind, and would hand out tags that this solve still holds.
    while (tags_.next() < last_tag_) continue;
  }

 private:
  std::unique_lock<std::mutex> lock_;
  TagCounter tags_;
  TagCounter::Tag last_tag_{};
};

Ipopt::ApplicationReturnStatus optimize(const Ipopt::SmartPtr<Ipopt::TNLP>& model,
                                        const IpoptOptions& options) {
  // Without a console journal, not even the banner is printed.
  const Ipopt::SmartPtr<Ipopt::IpoptApplication> application = new Ipopt::IpoptApplication(false);
  const Ipopt::SmartPtr<Ipopt::OptionsList> list = application->Options();
  list->SetStringValue("sb", "yes");
  list->SetIntegerValue("print_level", 0);
  list->SetIntegerValue("max_iter", options.max_iterations);
  list->SetNumericValue("tol", options.tolerance);
  list->SetNumericValue("mu_init", options.initial_barrier);
  list->SetNumericValue("bound_relax_factor", options.bound_relaxation);
  // Left to itself, MUMPS orders large matrices with Scotch, whose threads take signals and vary
  // the result. This is approximate minimum degree, with care for dense rows such as the
  // container's.
  list->SetIntegerValue("mumps_pivot_order", 6);
  // Given a stream, Ipopt does not look for an options file.
  std::istringstream no_options;
  const Ipopt::ApplicationReturnStatus status = application->Initialize(no_options);
  return status == Ipopt::Solve_Succeeded ? application->OptimizeTNLP(model) : status;
}

}  // namespace

bool run_ipopt(const Ipopt::SmartPtr<IpoptModel>& model, const IpoptOptions& options,
               Budget& budget) {
  start_mpi_for_mumps();  // Before the turn: MPI may fork as it starts, which waits for the lock.
  std::exception_ptr early_end;
  Ipopt::ApplicationReturnStatus status{};
  {
    Turn turn(budget);
    // MUMPS is idle between iterations, so the turn can go.
    model->may_go_on = [&] {
      turn.give_up();
      try {
        budget.poll();
      } catch (...) {
        early_end = std::current_exception();
      }
      turn.take_back();
      return !early_end;
    };
    status = optimize(Ipopt::GetRawPtr(model), options);
  }
  if (early_end) std::rethrow_exception(early_end);
  if (status == Ipopt::Insufficient_Memory) throw std::bad_alloc();
  budget.poll();
  return status == Ipopt::Solve_Succeeded || status == Ipopt::Solved_To_Acceptable_Level;
}

}  // namespace ballpack
