#include "cli/outputs.hpp"

#include <filesystem>
#include <random>

namespace ballpack::cli {
namespace {

namespace fs = std::filesystem;

ballpack_status save(const Context& context, const std::string& path, const std::string& format) {
  return ballpack_save(context.get(), path.c_str(), format.empty() ? nullptr : format.c_str());
}

}  // namespace

// A save beside each path puts the format and the folder to the real test.
void Outputs::check(const Context& trial) const {
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) throw Failure("cannot write " + path + ": Is a directory");
    if (fs::is_other(path, ignored)) continue;
    const std::string name = ".ballpack-" + std::to_string(std::random_device()());
    const std::string beside =
        fs::path(path).replace_filename(name).string() + fs::path(path).extension().string();
    const ballpack_status status = save(trial, beside, format);
    fs::remove(beside, ignored);
    if (status >= 0) continue;

    std::string message = ballpack_last_error(trial.get());
    const std::size_t mention = message.find(beside);
    if (mention != std::string::npos) message.replace(mention, beside.size(), path);
    if (status == BALLPACK_ERROR_FILE) throw Failure(message);
    throw UsageError(message);
  }
}

void Outputs::write(const Context& context) const {
  std::string failures;
  for (const std::string& path : paths) {
    if (save(context, path, format) == BALLPACK_OK) continue;
    failures += (failures.empty() ? "" : "; ") + std::string(ballpack_last_error(context.get()));
  }
  if (!failures.empty()) throw Failure(failures);
}

}  // namespace ballpack::cli
