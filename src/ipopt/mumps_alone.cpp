#include "ipopt/mumps_alone.hpp"

#ifdef BALLPACK_IPOPT_USES_MPI
#include <dlfcn.h>
#include <mpi.h>

#include <mutex>

#include "runtime/error.hpp"

namespace ballpack {
namespace {

thread_local bool alone = false;

// How DMUMPS_STRUC_C has begun in every release.
struct MumpsHead {
  int symmetry;
  int host_works;
  int job;
  int communicator;
};

constexpr int mumps_initialize = -1;

}  // namespace

void start_mpi_for_mumps() {
  static std::mutex starting;
  const std::lock_guard lock(starting);
  int finished = 0;
  int started = 0;
  MPI_Finalized(&finished);
  if (finished != 0)
    throw Error(Fault::unavailable, "this Ipopt needs MPI, which the host has finalised");
  MPI_Initialized(&started);
  if (int provided = 0; started == 0)
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
}

// Not inlined, so that no address of one thread's variable is kept across the callback.
[[gnu::noinline]] void keep_mumps_alone(bool on) {
  alone = on;
}

// The loader finds this before the entry point of MUMPS, since this library comes before Ipopt's
// dependencies. The host's own calls pass unchanged.
extern "C" __attribute__((visibility("default"))) void dmumps_c(MumpsHead* instance) {
  static const auto real = reinterpret_cast<void (*)(MumpsHead*)>(dlsym(RTLD_NEXT, "dmumps_c"));
  if (alone && instance->job == mumps_initialize)
    instance->communicator = MPI_Comm_c2f(MPI_COMM_SELF);
  real(instance);
}

}  // namespace ballpack
#else
void ballpack::start_mpi_for_mumps() {}
void ballpack::keep_mumps_alone(bool /*on*/) {}
#endif
