#include <mpi.h>

#include "cli/sweep/mpi_team.hpp"

namespace ballpack::cli {
namespace {

constexpr int go_on = -1;

// Rank 0 reads the command line first, so that help and slips are printed once.
int vet_command_line(int argc, char** argv) {
  try {
    const std::optional<Options> options = parse_command_line(argc, argv, Program::ballpack_mpi);
    if (!options) return 0;
    options->configure(Context());
    return go_on;
  } catch (const std::exception& error) {
    return exit_status_for(error);
  }
}

int take_part(int rank, const Options& options) {
  std::optional<MpiTeam> team;
  try {
    if (rank != 0) {
      serve(options);
      return 0;
    }
    const int status = sweep(options, team.emplace(options));
    team->dismiss();
    return status;
  } catch (const std::exception& error) {
    // Every finished row is on disk, and the other ranks may be deep in a search.
    return MPI_Abort(MPI_COMM_WORLD, exit_status_for(error));
  }
}

}  // namespace
}  // namespace ballpack::cli

// An Ipopt with a parallel MUMPS calls this as it is loaded, before main. Rank 0 solves on one
// thread while it hears from the others on another, so MPI must allow both.
int MPI_Init(int* /*argc*/, char*** /*argv*/) {
  int started = 0;
  int provided = 0;
  MPI_Initialized(&started);
  return started != 0 ? MPI_SUCCESS
                      : MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
}

int main(int argc, char** argv) {
  using namespace ballpack::cli;
  MPI_Init(&argc, &argv);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  int status = rank == 0 ? vet_command_line(argc, argv) : go_on;
  MPI_Bcast(&status, 1, MPI_INT, 0, MPI_COMM_WORLD);
  if (status == go_on) {
    status = take_part(rank, *parse_command_line(argc, argv, Program::ballpack_mpi));
  }
  MPI_Finalize();
  return status;
}
