#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <ranges>
#include <string>
#include <system_error>

#include "wend/core/limits.hpp"
#include "wend/io/file.hpp"

namespace wend::detail {

/// Sends a warning about a file to the listener, if there is one.
inline void warn(const std::function<void(const std::string&)>& listener, const std::filesystem::path& file,
                 const std::string& what) {
  if (listener) listener(file.string() + ": " + what);
}

/// Reads all the bytes of a file or a pipe. One that is empty, or larger than `max_bytes`, is refused.
template <std::ranges::contiguous_range Bytes = std::string>
[[nodiscard]] Bytes read_file(const std::filesystem::path& path, std::size_t max_bytes = limits::file_bytes) {
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (error) throw FileError{path, "cannot be read: " + error.message()};
  if (is_directory(status)) throw FileError{path, "is a folder, not a file"};
  if (!is_regular_file(status) && !is_fifo(status)) throw FileError{path, "is not an ordinary file"};
  const auto too_large = [&] {
    const bool is_in_gibibytes = max_bytes >> 30 > 0;
    return FileError{path, "is larger than the limit of " + std::to_string(max_bytes >> (is_in_gibibytes ? 30 : 20)) +
                               (is_in_gibibytes ? " GiB" : " MiB")};
  };
  const std::uintmax_t size = is_fifo(status) ? 0 : std::filesystem::file_size(path, error);
  if (size > max_bytes) throw too_large();

  const FileHandle file{std::fopen(path.string().c_str(), "rb")};
  if (!file) throw FileError{path, "cannot be read: " + last_system_error()};
  FilesRead::note(path);
  Bytes bytes;
  bytes.reserve(static_cast<std::size_t>(size));
  constexpr std::size_t chunk_bytes = 1 << 16;  // Enough that the cost of a call does not count.
  std::array<typename Bytes::value_type, chunk_bytes> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    if (bytes.size() + count > max_bytes) throw too_large();
    bytes.insert(bytes.end(), chunk.data(), chunk.data() + count);
  }
  if (std::ferror(file.get()) != 0) throw FileError{path, "cannot be read: " + last_system_error()};
  if (bytes.empty()) throw FileError{path, "is empty"};
  return bytes;
}

/// Resolves a name from the folder of the `file` that gives it, with either kind of slash. The result is empty if there
/// is no such file.
[[nodiscard]] inline std::filesystem::path find_as_written(const std::filesystem::path& file, std::string name) {
  std::error_code error;
  if (std::filesystem::is_regular_file(file.parent_path() / name, error)) return file.parent_path() / name;
  std::replace(name.begin(), name.end(), '\\', '/');
  return std::filesystem::is_regular_file(file.parent_path() / name, error) ? file.parent_path() / name
                                                                            : std::filesystem::path{};
}

/// Like `find_as_written`, but it also tries the base name in the folder of `file`.
[[nodiscard]] inline std::filesystem::path find_beside(const std::filesystem::path& file, const std::string& name) {
  const std::filesystem::path found = find_as_written(file, name);
  return found.empty() ? find_as_written(file, name.substr(name.find_last_of("/\\") + 1)) : found;
}

/// Like `find_as_written`, but an absolute path that is missing falls back on its base name, with a warning, since it
/// was probably written on another machine. A relative path does not, since another map may have the same base name.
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

}  // namespace wend::detail
