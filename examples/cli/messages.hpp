#pragma once

#include <string>

#include "task.hpp"

namespace cli {

/// The library's words, with flags in place of its options.
std::string with_flags(std::string reason);

/// Why there is no path, for a person.
std::string explain(const Arguments& arguments, const Task& task, wend::Status status);

}  // namespace cli
