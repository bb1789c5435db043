#pragma once

#include <cstdint>
#include <iostream>
#include <string>

#include "task.hpp"

namespace cli {

/// Without the control characters by which a name from a file could command a terminal.
inline std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return (letter < ' ' && letter != '\n') || letter == 0x7f; }, '?');
  return text;
}

inline void warn(const std::string& text) { std::cerr << "wend: warning: " << printable(text) << '\n'; }

enum class Command : std::uint8_t { navigate, plan, drive };

/// Throws if the planner cannot go by the costs, the prices for gears, or the body or margin that are given.
void refuse_unmet_wishes(const Task& task);

/// Names each flag that was given and that this world, robot or planner has no use for.
void warn_of_unused_flags(const Arguments& arguments, const World& world);
void warn_of_unused_flags(const Arguments& arguments, const Task& task, Command command);

}  // namespace cli
