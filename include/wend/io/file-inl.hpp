#pragma once

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#include "wend/io/file.hpp"

namespace wend {
namespace detail {

WEND_INLINE Destination destination_of(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::equivalent(path, "/dev/stdout", error)) return {path, stdout};
  if (fs::equivalent(path, "/dev/stderr", error)) return {path, stderr};
  const fs::file_status status = fs::status(path, error);
  if (is_directory(status)) throw FileError{path, "cannot be written: it is a folder"};
  if (exists(status) && !is_regular_file(status)) return {path};
  if (status.type() == fs::file_type::none) throw FileError{path, "cannot be written: " + error.message()};

  // Links are followed one at a time, since the last may not have a target yet. A loop of links was refused above.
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
        ((status.permissions() & writable) == fs::perms::none || !FileHandle{std::fopen(file.string().c_str(), "ab")}))
      throw FileError{path, "cannot be written: it is read-only"};
    return {folder / file.filename(), nullptr, true};
  }
}

}  // namespace detail

WEND_INLINE void write_file(const std::filesystem::path& path, std::string_view text) {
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
  const fs::path temporary = is_replaced ? target.parent_path() / (".wend-" + stamp) : target;
  detail::FileHandle file{std::fopen(temporary.string().c_str(), is_replaced ? "wbx" : "ab")};
  if (!file) throw FileError{path, failure()};
  std::string cause = write_to(file.get()) && std::fclose(file.release()) == 0 ? "" : failure();
  std::error_code error;
  if (is_replaced && cause.empty()) {
    if (const fs::file_status old = fs::status(target, error); exists(old))
      fs::permissions(temporary, old.permissions(), error);
    fs::rename(temporary, target, error);
    if (error) cause = "cannot be written: " + error.message();
  }
  if (cause.empty()) return;
  if (is_replaced) fs::remove(temporary, error);
  throw FileError{path, cause};
}

}  // namespace wend
