#pragma once

#include <concepts>
#include <stdexcept>
#include <string>

// What the command says on standard error.

namespace cli {

/// The text without the control characters by which a name from a file could command a terminal.
std::string printable(std::string text);

void complain(const std::string& text);
void warn(const std::string& text);

/// A message of the library's, with flags in place of the options that it names.
std::string with_flags(std::string message);

/// Calls the library, and passes any refusal on `with_flags`.
template <std::invocable Call>
auto naming_flags(const Call& call) {
  try {
    return call();
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument{with_flags(error.what())};
  }
}

}  // namespace cli
