#include "io/paths.hpp"

#include <cerrno>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

#include "runtime/names.hpp"
#endif

namespace ballpack {

int last_system_error() {
  return errno;
}

#ifdef _WIN32

std::filesystem::path path_of(std::string_view text) {
  try {
    return std::u8string(text.begin(), text.end());
  } catch (const std::system_error&) {
    throw Error(Fault::file, "the path ", in_quotes(text), " is not UTF-8");
  }
}

std::string text_of(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

// The older C runtime has no mode "x".
std::FILE* open_file(const std::filesystem::path& path, Opening opening) {
  if (opening != Opening::create)
    return _wfopen(path.c_str(), opening == Opening::read ? L"rb" : L"wb");
  const int descriptor =
      _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
  return descriptor >= 0 ? _fdopen(descriptor, "wb") : nullptr;
}

#else

std::filesystem::path path_of(std::string_view text) {
  return text;
}

std::string text_of(const std::filesystem::path& path) {
  return path.string();
}

std::FILE* open_file(const std::filesystem::path& path, Opening opening) {
  return std::fopen(path.c_str(), opening == Opening::read     ? "rb"
                                  : opening == Opening::create ? "wbx"
                                                               : "wb");
}

#endif

}  // namespace ballpack
