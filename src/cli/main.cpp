#include "cli/commands.hpp"
#include "cli/sweep/sweep.hpp"
#include "io/paths.hpp"

namespace {

int run(int argc, char** argv) {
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

}  // namespace

#ifdef _WIN32
// Only the wide arguments hold every letter.
int wmain(int argc, wchar_t** wide) {
  std::vector<std::string> words;
  std::vector<char*> argv;
  for (int i = 0; i < argc; ++i) words.push_back(ballpack::text_of(wide[i]));
  for (std::string& word : words) argv.push_back(word.data());
  return run(argc, argv.data());
}
#else
int main(int argc, char** argv) {
  return run(argc, argv);
}
#endif
