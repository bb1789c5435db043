#pragma once

// What every test file needs, with Catch2 of version 2 or 3.
#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include <cstdlib>
#include <filesystem>
#include <limits>
#include <random>
#include <stdexcept>
#include <string>
#include <wend/wend.hpp>

#include "support/oracle.hpp"

using namespace wend;

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

inline Approx about(double value, double margin = 1e-6) { return Approx(value).epsilon(0).margin(margin); }

/// The message of what `call` throws; empty if it throws nothing.
template <typename Call>
std::string error_of(const Call& call) {
  try {
    call();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "";
}

#define CHECK_ERROR(words, ...)                                                    \
  do {                                                                             \
    const std::string message = error_of([&] { static_cast<void>(__VA_ARGS__); }); \
    CAPTURE(message);                                                              \
    CHECK(message.find(words) != std::string::npos);                               \
  } while (false)

/// A file of the public data. Tests that call this are tagged [data]; CTest knows the word "SKIPPED".
inline std::filesystem::path data_file(const std::string& name) {
  std::filesystem::path file = std::filesystem::path{WEND_DATA_DIR} / name;
  if (std::filesystem::exists(file)) return file;
  const char* const ci = std::getenv("CI");
  const bool required = ci != nullptr && std::string{ci} == "true";
  throw std::runtime_error{(required ? "" : "SKIPPED: ") + name + " is missing; ./dev data downloads it"};
}

/// How many cases a random test tries: few, unless an environment variable asks for more.
inline unsigned case_count(const char* variable, unsigned usual) {
  const char* const given = std::getenv(variable);
  return given != nullptr ? static_cast<unsigned>(std::stoul(given)) : usual;
}

/// A folder that is removed afterwards.
class Scratch {
 public:
  Scratch() { std::filesystem::create_directory(folder_); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  [[nodiscard]] std::filesystem::path path(const std::string& name) const { return folder_ / name; }

  [[nodiscard]] std::filesystem::path file(const std::string& name, const std::string& content) const {
    write_file(path(name), content);
    return path(name);
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("wend-test-" + std::to_string(std::random_device{}()));
};
