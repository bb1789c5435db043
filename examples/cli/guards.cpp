#include "guards.hpp"

#include <csignal>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

// NOLINTNEXTLINE(bugprone-throwing-static-initialization): a signal handler can reach nothing else.
wend::StopSource interruption;

extern "C" void interrupt(int signal) {
  static_cast<void>(std::signal(signal, SIG_DFL));
  interruption.request_stop();  // NOLINT(bugprone-signal-handler): with no callbacks, this sets an atomic flag.
}

bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code missing;
  return a == b || std::filesystem::equivalent(a, b, missing);
}

}  // namespace

wend::StopToken interruption_token() { return interruption.get_token(); }

void InputGuard::finish(const Arguments& arguments) const {
  std::vector<std::pair<std::string, std::filesystem::path>> earlier;
  for (const auto& [flag, name] : {std::pair<std::string, std::string>{"--csv", arguments.csv},
                                   {"--trajectory-csv", arguments.trajectory_csv},
                                   {"--svg", arguments.svg},
                                   {"--plot", arguments.plot}}) {
    if (name.empty()) continue;
    const wend::detail::Destination destination = wend::detail::destination_of(name);
    for (const std::filesystem::path& input : inputs_.paths()) {
      if (std::filesystem::is_regular_file(input) && is_same_file(destination.file, input))
        throw wend::FileError{name, "is an input, so " + flag + " must not replace it"};
    }
    if (!destination.is_replaced) continue;
    for (const auto& [other, file] : earlier) {
      if (is_same_file(destination.file, file))
        throw wend::FileError{name, std::string{"is named by both "}.append(other).append(" and ").append(flag)};
    }
    earlier.emplace_back(flag, destination.file);
  }
  static_cast<void>(std::signal(SIGINT, interrupt));
}

}  // namespace cli
