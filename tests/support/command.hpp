#pragma once

#include <sys/wait.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/files.hpp"
#include "support/test.hpp"

// Runs the wend command as a script would.
struct Outcome {
  int exit_status;
  std::string out;
  std::string err;

  [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(out); }
};

inline std::string content_of(const std::filesystem::path& file) {
  return (std::ostringstream{} << std::ifstream{file}.rdbuf()).str();
}

inline std::string for_shell(const std::filesystem::path& path) {
  return std::string{"'"} + files::replaced(path.string(), "'", "'\\''") + "'";
}

/// Runs in `folder`, with at most 1 GiB of memory.
inline Outcome run_in(const Scratch& folder, const std::string& program, const std::string& arguments,
                      const std::string& prefix = "") {
  const std::string line = "cd " + for_shell(folder.path("")) + " && { ulimit -v 1048576 2>/dev/null; " + prefix +
                           for_shell(program) + " " + arguments + " >out 2>err; }";
  const int status = std::system(line.c_str());  // NOLINT(bugprone-command-processor)
  return {WEXITSTATUS(status), content_of(folder.path("out")), content_of(folder.path("err"))};
}

inline Outcome wend_in(const Scratch& folder, const std::string& arguments, const std::string& prefix = "") {
  return run_in(folder, WEND_COMMAND, arguments, prefix);
}

inline Outcome wend_run(const std::string& arguments) { return wend_in({}, arguments); }

inline std::string scene_file(const std::string& name) {
  return for_shell(std::filesystem::path{WEND_SCENE_DIR} / (name + ".yaml"));
}

inline void check_failure(const Outcome& outcome, int exit_status, const std::string& words) {
  CAPTURE(words, outcome.err);
  CHECK(outcome.exit_status == exit_status);
  CHECK(outcome.err.find(words) != std::string::npos);
}
