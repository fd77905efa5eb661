#pragma once

// Ipopt gives a parallel MUMPS all ranks, and each solve then waits for the others forever. With a
// sequential MUMPS these do nothing.
namespace ballpack {

// Starts MPI if neither Ipopt nor the host has.
void start_mpi_for_mumps();

// While this is on, the MUMPS instances that this thread makes get its own rank alone.
void keep_mumps_alone(bool on);

}  // namespace ballpack
