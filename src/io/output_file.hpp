#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>

#include "runtime/error.hpp"

namespace ballpack {

// Writes beside the destination and renames over it at the end, so that a full disk or a kill
// leaves the old file whole. Devices and pipes, which cannot be replaced, are written directly.
class OutputFile {
 public:
  // `between_writes` may throw, which leaves the old file too.
  explicit OutputFile(const std::string& path, std::function<void()> between_writes = {});
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  template <class... Parts>
  void write(const Parts&... parts) {
    (append_text(buffer_, parts), ...);
    if (buffer_.size() >= 1 << 16) flush();
  }

  template <class Numbers>
  void write_joined(const Numbers& numbers, std::string_view separator) {
    std::string_view before;
    for (const double number : numbers) {
      write(before, number);
      before = separator;
    }
  }

  void commit();

 private:
  void open_temporary();
  void flush();
  [[noreturn]] void fail(int error) const;

  std::string path_;
  std::function<void()> between_writes_;
  std::filesystem::path destination_;
  std::filesystem::path temporary_;  // empty unless it exists
  std::FILE* file_ = nullptr;
  std::string buffer_;
};

}  // namespace ballpack
