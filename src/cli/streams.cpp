#include "cli/streams.hpp"

#include <array>
#include <cstdio>
#include <filesystem>
#include <random>

#include "cli/library.hpp"
#include "io/output_file.hpp"

namespace ballpack::cli {
namespace {

namespace fs = std::filesystem;

template <class Sink>
void pour(std::FILE* from, Sink sink) {
  std::array<char, 1 << 16> block;
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), from))
    sink(std::string_view(block.data(), size));
}

}  // namespace

// In a new folder that only its owner can enter.
ScratchFile::ScratchFile() {
  fs::path folder;
  do {
    folder = fs::temp_directory_path() / ("ballpack-" + std::to_string(std::random_device()()));
  } while (!fs::create_directory(folder));
  fs::permissions(folder, fs::perms::owner_all);
  folder_ = folder.string();
  path_ = (folder / "stream").string();
}

ScratchFile::~ScratchFile() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void ScratchFile::copy_to_standard_output() const {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path_.c_str(), "rb"),
                                                             std::fclose);
  if (!file) throw Failure("cannot read " + path_);
  // A reader that leaves early ends this program with a signal, which must leave nothing behind.
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
  pour(file.get(),
       [](std::string_view bytes) { std::fwrite(bytes.data(), 1, bytes.size(), stdout); });
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0 || std::ferror(file.get()) != 0)
    throw Failure("cannot write to standard output");
}

Input::Input(std::string given) : given_(std::move(given)) {
  if (given_ != "-") return;
  OutputFile file(copy_.emplace().path());
  pour(stdin, [&](std::string_view bytes) { file.write(bytes); });
  if (std::ferror(stdin) != 0) throw Failure("cannot read the standard input");
  file.commit();
}

std::string Input::renamed_in(std::string message) const {
  const std::size_t mention = message.find(path());
  return mention != std::string::npos ? message.replace(mention, path().size(), name()) : message;
}

}  // namespace ballpack::cli
