#pragma once

namespace ballpack {

// Ipopt gives a parallel MUMPS all ranks, and each solve then waits for the others forever. While
// one of these lives, the MUMPS instances that this thread makes get its own rank alone. With a
// sequential MUMPS it does nothing.
class MumpsAlone {
#ifdef BALLPACK_IPOPT_USES_MPI
 public:
  // Starts MPI if neither Ipopt nor the host has.
  MumpsAlone();
  ~MumpsAlone();
  MumpsAlone(const MumpsAlone&) = delete;
  MumpsAlone& operator=(const MumpsAlone&) = delete;
#endif
};

}  // namespace ballpack
