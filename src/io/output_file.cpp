#include "io/output_file.hpp"

#include <cerrno>
#include <chrono>
#include <utility>

#include "io/paths.hpp"

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace ballpack {

namespace fs = std::filesystem;

OutputFile::OutputFile(const std::string& path, std::function<void()> between_writes)
    : path_(path), between_writes_(std::move(between_writes)), destination_(path_of(path)) {
  std::error_code error;
  const fs::file_status status = fs::status(destination_, error);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    file_ = open_file(destination_, Opening::overwrite);
    if (file_ == nullptr) fail(last_system_error());
    return;
  }
  // A link stays a link: the file behind it is replaced.
  for (int hops = 0; hops < 40 && fs::is_symlink(destination_, error); ++hops) {
    destination_ = destination_.parent_path() / fs::read_symlink(destination_, error);
  }
#ifndef _WIN32
  // Renaming would get round a file's write protection.
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) fail(last_system_error());
#endif
  open_temporary();
  if (fs::exists(status)) fs::permissions(temporary_, status.permissions(), error);
}

void OutputFile::open_temporary() {
  auto serial = std::chrono::steady_clock::now().time_since_epoch().count();
  for (; file_ == nullptr; ++serial) {
    fs::path candidate = destination_.parent_path() / to_text(".ballpack-", serial, ".tmp");
    file_ = open_file(candidate, Opening::create);
    if (file_ != nullptr) {
      temporary_ = std::move(candidate);
    } else if (last_system_error() != EEXIST) {
      fail(last_system_error());
    }
  }
}

OutputFile::~OutputFile() {
  if (file_ != nullptr) std::fclose(file_);
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void OutputFile::flush() {
  if (between_writes_) between_writes_();
  if (std::fwrite(buffer_.data(), 1, buffer_.size(), file_) != buffer_.size())
    fail(last_system_error());
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (std::fflush(file_) != 0) fail(last_system_error());
#ifdef _WIN32
  if (!temporary_.empty() && _commit(_fileno(file_)) != 0) fail(last_system_error());
#else
  if (!temporary_.empty() && fsync(fileno(file_)) != 0 && last_system_error() != EINVAL)
    fail(last_system_error());
#endif
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail(last_system_error());
  if (temporary_.empty()) return;
  std::error_code error;
  fs::rename(temporary_, destination_, error);
  if (error) fail(error.default_error_condition().value());
  temporary_.clear();
}

void OutputFile::fail(int error) const {
  throw Error(Fault::file, "cannot write ", path_, ": ", std::generic_category().message(error));
}

}  // namespace ballpack
