#pragma once

#include <cstdio>
#include <memory>
#include <vector>

#include "runtime/budget.hpp"
#include "runtime/error.hpp"

namespace ballpack {

// A file read front to back through a small buffer, so that pipes work and size does not matter.
class InputFile {
 public:
  static constexpr int end = -1;

  InputFile(const std::string& path, Budget& budget);

  const std::string& path() const { return path_; }
  Budget& budget() const { return budget_; }

  // The first bytes, before anything is read.
  std::string_view head() const { return {buffer_.data(), filled_}; }

  int byte() {
    if (position_ == filled_ && !refill()) return end;
    return static_cast<unsigned char>(buffer_[position_++]);
  }

  template <class... Parts>
  [[noreturn]] void refuse(const Parts&... cause) const {
    throw Error(Fault::format, path_, ": ", cause...);
  }

 private:
  bool refill();
  [[noreturn]] void fail(int error) const;

  std::string path_;
  Budget& budget_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::vector<char> buffer_;
  std::size_t position_ = 0;
  std::size_t filled_ = 0;
};

}  // namespace ballpack
