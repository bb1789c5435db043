#pragma once

#include <wend/io/file.hpp>

#include "arguments.hpp"

// What a command does between reading its files and beginning its work.

namespace cli {

/// Asks for a stop at the first Ctrl-C after `InputGuard::finish`.
wend::StopToken interruption_token();

/// Keeps the outputs from replacing the inputs. Make one before reading any file.
class InputGuard {
 public:
  /// Refuses an output that cannot be written, or that would replace an input or another output. From then on, Ctrl-C
  /// ends the work with its best result so far; until then, and if it is pressed again, it ends the program.
  void finish(const Arguments& arguments) const;

 private:
  wend::detail::FilesRead inputs_;
};

}  // namespace cli
