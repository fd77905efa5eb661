#include "ipopt/mumps_alone.hpp"

#ifdef BALLPACK_IPOPT_USES_MPI
#include <dlfcn.h>
#include <mpi.h>

#include "runtime/error.hpp"

namespace ballpack {
namespace {

thread_local int solves_on_this_thread = 0;

// How DMUMPS_STRUC_C has begun in every release.
struct MumpsHead {
  int symmetry;
  int host_works;
  int job;
  int communicator;
};

constexpr int mumps_initialize = -1;

}  // namespace

MumpsAlone::MumpsAlone() {
  int finished = 0;
  int started = 0;
  MPI_Finalized(&finished);
  if (finished != 0)
    throw Error(Fault::unavailable, "this Ipopt needs MPI, which the host has finalised");
  MPI_Initialized(&started);
  if (int provided = 0; started == 0)
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
  ++solves_on_this_thread;
}

MumpsAlone::~MumpsAlone() {
  --solves_on_this_thread;
}

// The loader finds this before the entry point of MUMPS, since this library comes before Ipopt's
// dependencies. The host's own calls pass unchanged.
extern "C" __attribute__((visibility("default"))) void dmumps_c(MumpsHead* instance) {
  static const auto real = reinterpret_cast<void (*)(MumpsHead*)>(dlsym(RTLD_NEXT, "dmumps_c"));
  if (solves_on_this_thread > 0 && instance->job == mumps_initialize)
    instance->communicator = MPI_Comm_c2f(MPI_COMM_SELF);
  real(instance);
}

}  // namespace ballpack
#endif
