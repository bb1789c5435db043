#pragma once

#include <iostream>
#include <string>

#include "task.hpp"

namespace cli {

inline void warn(const std::string& text) { std::cerr << "wend: warning: " << text << '\n'; }

/// Names each flag that was given and that this world, robot or planner has no use for.
void warn_of_unused_flags(const Arguments& arguments, const World& world);
void warn_of_unused_flags(const Arguments& arguments, const Task& task, bool driving);

}  // namespace cli
