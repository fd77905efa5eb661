#pragma once

#include <cstdio>
#include <filesystem>
#include <string>

namespace ballpack {

// Paths are UTF-8 everywhere, which on Windows is not what the narrow functions take.
std::filesystem::path path_of(std::string_view text);
std::string text_of(const std::filesystem::path& path);

// `create` makes a new file, and fails with EEXIST if there is one.
enum class Opening { read, overwrite, create };

// The value of errno, whose address a compiler would otherwise keep across the host's callback,
// after which the call may be on another thread.
[[gnu::noinline]] int last_system_error();

// In binary mode. Null, with errno set, after a failure.
std::FILE* open_file(const std::filesystem::path& path, Opening opening);

}  // namespace ballpack
