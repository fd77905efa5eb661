#include "io/input_file.hpp"

#include <cerrno>
#include <system_error>

#include "io/paths.hpp"

namespace ballpack {

InputFile::InputFile(const std::string& path, Budget& budget)
    : path_(path), budget_(budget), file_(open_file(path_of(path), Opening::read), std::fclose) {
  if (!file_) {
    const int error = last_system_error();
    // Windows calls a folder a matter of permission.
    std::error_code ignored;
    fail(std::filesystem::is_directory(path_of(path), ignored) ? EISDIR : error);
  }
  buffer_.resize(1 << 16);
  refill();
}

std::string InputFile::first_letters() const {
  constexpr std::string_view marks_and_blanks("\xef\xbb\xbf\xfe\xff\0 \t\r\n", 10);
  std::string letters;
  for (const char letter : head()) {
    if (marks_and_blanks.find(letter) == std::string_view::npos) letters += letter;
    if (letters.size() == 32) break;
  }
  return letters;
}

bool InputFile::refill() {
  budget_.poll();
  position_ = 0;
  filled_ = std::fread(buffer_.data(), 1, buffer_.size(), file_.get());
  if (std::ferror(file_.get()) != 0) fail(last_system_error());
  return filled_ > 0;
}

void InputFile::fail(int error) const {
  throw Error(Fault::file, "cannot read ", path_, ": ", std::generic_category().message(error));
}

}  // namespace ballpack
