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

/// A file that another names: as written, or else by its base name beside the other. Empty if it is in neither place.
[[nodiscard]] inline std::filesystem::path find_beside(const std::filesystem::path& file, std::string name) {
  std::error_code error;
  if (std::filesystem::is_regular_file(file.parent_path() / name, error)) return file.parent_path() / name;
  std::replace(name.begin(), name.end(), '\\', '/');
  for (const std::filesystem::path& place :
       {file.parent_path() / name, file.parent_path() / std::filesystem::path{name}.filename()}) {
    if (std::filesystem::is_regular_file(place, error)) return place;
  }
  return {};
}

}  // namespace detail

/// Replaces the file whole or not at all. A device or a pipe is simply written to.
inline void write_file(const std::filesystem::path& path, std::string_view text) {
  namespace fs = std::filesystem;
  std::error_code error;
  const auto status = fs::status(path, error);
  const bool in_place = exists(status) && !is_regular_file(status);
  const fs::path target = is_regular_file(status) ? fs::canonical(path, error) : path;  // Through any link.
  const fs::path draft =
      in_place ? path
               : target.parent_path() /
                     (".wend-" + std::to_string(std::chrono::steady_clock::now().time_since_epoch().count()));

  detail::File file{std::fopen(draft.string().c_str(), in_place ? "wb" : "wbx")};
  if (!file) throw FileError{path, "cannot be written: " + detail::last_system_error()};
  const bool written =
      std::fwrite(text.data(), 1, text.size(), file.get()) == text.size() && std::fclose(file.release()) == 0;
  std::string failure = written ? "" : detail::last_system_error();
  if (!in_place && written) {
    if (exists(status)) fs::permissions(draft, status.permissions(), error);
    fs::rename(draft, target, error);
    if (error) failure = error.message();
  }
  if (failure.empty()) return;
  if (!in_place) fs::remove(draft, error);
  throw FileError{path, "cannot be written: " + failure};
}

}  // namespace wend
