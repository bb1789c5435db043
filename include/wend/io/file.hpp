#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "wend/core/detail/config.hpp"

namespace wend {

/// The exception for a file that cannot be read, understood or written.
/// Its message is "file:line: cause", or "file: cause".
class FileError : public std::runtime_error {
 public:
  /// An error on one line. Lines count from 1, and 0 means that no line is known.
  FileError(const std::filesystem::path& file, std::size_t line, const std::string& cause)
      : std::runtime_error{file.string() + (line > 0 ? ':' + std::to_string(line) : "") + ": " + cause} {}

  /// An error in the file as a whole.
  FileError(const std::filesystem::path& file, const std::string& cause) : FileError{file, 0, cause} {}
};

/// Replaces a file atomically, so that it is written whole or not at all. A symbolic link is followed, and a read-only
/// file is refused. A device, a pipe or the file that standard output goes to is appended to instead.
void write_file(const std::filesystem::path& path, std::string_view text);

namespace detail {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using FileHandle = std::unique_ptr<std::FILE, FileCloser>;

[[nodiscard]] inline std::string last_system_error() { return std::generic_category().message(errno); }

/// Records the files that this thread reads while the object exists, including those that other files name. The command
/// uses it so that no output overwrites an input.
class FilesRead {
 public:
  FilesRead() : outer_{std::exchange(current(), this)} {}
  FilesRead(const FilesRead&) = delete;
  FilesRead& operator=(const FilesRead&) = delete;
  ~FilesRead() { current() = outer_; }

  static void note(const std::filesystem::path& path) {
    for (FilesRead* list = current(); list != nullptr; list = list->outer_) list->paths_.push_back(path);
  }

  [[nodiscard]] const std::vector<std::filesystem::path>& paths() const { return paths_; }

 private:
  [[nodiscard]] static FilesRead*& current() {
    thread_local FilesRead* innermost = nullptr;
    return innermost;
  }

  FilesRead* outer_;
  std::vector<std::filesystem::path> paths_;
};

/// Where the bytes that are written to a path go.
struct Destination {
  std::filesystem::path file;   ///< After all symbolic links are followed.
  std::FILE* stream = nullptr;  ///< Set if the file is standard output or standard error.
  bool is_replaced = false;     ///< False for a stream, a device, a pipe or a descriptor, which is appended to.
};

/// Throws a `FileError` if the path is a folder or a read-only file, or if its folder is missing.
[[nodiscard]] Destination destination_of(const std::filesystem::path& path);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/file-inl.hpp"
#endif
