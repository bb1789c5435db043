#pragma once

#include <string>

#include "task.hpp"

namespace cli {

/// Why there is no path, for a person.
std::string explain(const Arguments& arguments, const Task& task, wend::Status status);

}  // namespace cli
