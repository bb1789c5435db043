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

/// A file that cannot be read, understood or written. The message is "file:line: cause", or "file: cause".
class FileError : public std::runtime_error {
 public:
  /// Lines count from 1; 0 means none.
  FileError(const std::filesystem::path& file, std::size_t line, const std::string& cause)
      : std::runtime_error{file.string() + (line > 0 ? ':' + std::to_string(line) : "") + ": " + cause} {}

  /// For a fault of the file as a whole.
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

/// Lists the files that this thread reads while it lives, also those that other files name.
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
  std::filesystem::path file;   ///< At the end of any links.
  std::FILE* stream = nullptr;  ///< If the file is this program's standard output or standard error.
  bool is_replaced = false;     ///< Else it is appended to: a stream, a device, a pipe or an open descriptor.
};

/// Throws a `FileError` if the path is a folder or a read-only file, or if its folder is missing.
[[nodiscard]] Destination destination_of(const std::filesystem::path& path);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/file-inl.hpp"
#endif
