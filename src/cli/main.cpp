#include "cli/commands.hpp"
#include "cli/sweep/sweep.hpp"

int main(int argc, char** argv) {
  using namespace ballpack::cli;
  try {
    const std::optional<Options> options = parse_command_line(argc, argv, Program::ballpack);
    if (!options) return 0;
    if (options->command == "pack") return pack(*options);
    if (options->command == "fill") return fill(*options);
    if (options->command == "improve") return improve(*options);
    if (options->command == "check") return check(*options);
    if (options->command == "convert") return convert(*options);
    if (options->command == "rate") return rate(*options);
    if (options->command == "sweep") {
      Solo team(*options);
      return sweep(*options, team);
    }
    return list_parameters();
  } catch (const std::exception& error) {
    return exit_status_for(error);
  }
}
