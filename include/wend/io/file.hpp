#pragma once

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <ranges>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "wend/core/limits.hpp"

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

namespace detail {

/// Tells the listener, if there is one, of something odd about a file that is read all the same.
inline void warn(const std::function<void(const std::string&)>& listener, const std::filesystem::path& file,
                 const std::string& what) {
  if (listener) listener(file.string() + ": " + what);
}

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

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

/// The bytes of a file or a pipe.
template <std::ranges::contiguous_range Bytes = std::string>
[[nodiscard]] Bytes read_file(const std::filesystem::path& path, std::size_t most_bytes = limits::file_bytes) {
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (error) throw FileError{path, "cannot be read: " + error.message()};
  if (is_directory(status)) throw FileError{path, "is a folder, not a file"};
  if (!is_regular_file(status) && !is_fifo(status)) throw FileError{path, "is not an ordinary file"};
  const auto too_large = [&] {
    const bool is_huge = most_bytes >> 30 > 0;
    return FileError{path, "is larger than the limit of " + std::to_string(most_bytes >> (is_huge ? 30 : 20)) +
                               (is_huge ? " GiB" : " MiB")};
  };
  const std::uintmax_t size = is_fifo(status) ? 0 : std::filesystem::file_size(path, error);
  if (size > most_bytes) throw too_large();

  const File file{std::fopen(path.string().c_str(), "rb")};
  if (!file) throw FileError{path, "cannot be read: " + last_system_error()};
  FilesRead::note(path);
  Bytes bytes;
  bytes.reserve(static_cast<std::size_t>(size));
  std::array<typename Bytes::value_type, 1 << 16> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    if (bytes.size() + count > most_bytes) throw too_large();
    bytes.insert(bytes.end(), chunk.data(), chunk.data() + count);
  }
  if (std::ferror(file.get()) != 0) throw FileError{path, "cannot be read: " + last_system_error()};
  if (bytes.empty()) throw FileError{path, "is empty"};
  return bytes;
}

/// A file that another names, as it is written; empty if it is not there.
[[nodiscard]] inline std::filesystem::path find_as_written(const std::filesystem::path& file, std::string name) {
  std::error_code error;
  if (std::filesystem::is_regular_file(file.parent_path() / name, error)) return file.parent_path() / name;
  std::replace(name.begin(), name.end(), '\\', '/');
  return std::filesystem::is_regular_file(file.parent_path() / name, error) ? file.parent_path() / name
                                                                            : std::filesystem::path{};
}

/// The same, or else by its base name beside the other.
[[nodiscard]] inline std::filesystem::path find_beside(const std::filesystem::path& file, const std::string& name) {
  const std::filesystem::path found = find_as_written(file, name);
  return found.empty() ? find_as_written(file, name.substr(name.find_last_of("/\\") + 1)) : found;
}

/// Only an absolute path falls back on the base name, since it is dead on any other machine. A relative one that is
/// missing may well share its base name with another map.
[[nodiscard]] inline std::filesystem::path find_named(const std::filesystem::path& file, const std::string& name,
                                                      const std::function<void(const std::string&)>& listener) {
  std::filesystem::path found = find_as_written(file, name);
  const bool is_absolute =
      name.find_first_of("/\\~") == 0 || name.find(":/") != std::string::npos || name.find(":\\") == 1;
  if (!found.empty() || !is_absolute) return found;
  found = find_beside(file, name);
  if (!found.empty()) warn(listener, file, "'" + name + "' is missing, so " + found.string() + " is used");
  return found;
}

/// Where the bytes that are written to a path go.
struct Destination {
  std::filesystem::path file;   ///< At the end of any links.
  std::FILE* stream = nullptr;  ///< If the file is this program's standard output or standard error.
  bool is_replaced = false;     ///< Else it is appended to: a stream, a device, a pipe or an open descriptor.
};

/// It throws if the path is a folder or a read-only file, or if its folder is missing.
[[nodiscard]] inline Destination destination_of(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::equivalent(path, "/dev/stdout", error)) return {path, stdout};
  if (fs::equivalent(path, "/dev/stderr", error)) return {path, stderr};
  const fs::file_status status = fs::status(path, error);
  if (is_directory(status)) throw FileError{path, "cannot be written: it is a folder"};
  if (exists(status) && !is_regular_file(status)) return {path};
  if (status.type() == fs::file_type::none) throw FileError{path, "cannot be written: " + error.message()};

  // The links end, since a loop of them has no status.
  for (fs::path file = fs::absolute(path, error);;) {
    const fs::path folder = fs::canonical(file.parent_path(), error);
    if (error) throw FileError{path, "cannot be written: " + error.message()};
    if (folder.filename() == "fd" && (folder == "/dev/fd" || folder.string().starts_with("/proc/"))) return {path};
    if (fs::is_symlink(file, error)) {
      file = folder / fs::read_symlink(file, error);
      continue;
    }
    constexpr fs::perms writable = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    if (exists(status) &&
        ((status.permissions() & writable) == fs::perms::none || !File{std::fopen(file.string().c_str(), "ab")}))
      throw FileError{path, "cannot be written: it is read-only"};
    return {folder / file.filename(), nullptr, true};
  }
}

}  // namespace detail

/// Replaces a file whole or not at all, through any link. A read-only file is refused. A device, a pipe or the file
/// that standard output goes to is appended to.
inline void write_file(const std::filesystem::path& path, std::string_view text) {
  namespace fs = std::filesystem;
  const auto [target, stream, is_replaced] = detail::destination_of(path);
  const auto write_to = [&](std::FILE* file) {
    return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
  };
  const auto failure = [&] { return "cannot be written: " + detail::last_system_error(); };
  if (stream != nullptr) {
    if (!write_to(stream)) throw FileError{path, failure()};
    return;
  }

  const std::string stamp = std::to_string(std::chrono::steady_clock::now().time_since_epoch().count());
  const fs::path draft = is_replaced ? target.parent_path() / (".wend-" + stamp) : target;
  detail::File file{std::fopen(draft.string().c_str(), is_replaced ? "wbx" : "ab")};
  if (!file) throw FileError{path, failure()};
  std::string cause = write_to(file.get()) && std::fclose(file.release()) == 0 ? "" : failure();
  std::error_code error;
  if (is_replaced && cause.empty()) {
    if (const fs::file_status old = fs::status(target, error); exists(old))
      fs::permissions(draft, old.permissions(), error);
    fs::rename(draft, target, error);
    if (error) cause = "cannot be written: " + error.message();
  }
  if (cause.empty()) return;
  if (is_replaced) fs::remove(draft, error);
  throw FileError{path, cause};
}

}  // namespace wend
