#pragma once

#include <wend/by_name/named_planner.hpp>

#include "task.hpp"

// A warning for each flag that was given, but has no effect.

namespace cli {

/// For the flags on how to read a world.
void warn_of_unused_flags(const Arguments& arguments, const wend::WorldFile& world);

/// For the flags on planning and output. Without a `planner`, it is the navigator that plans.
void warn_of_unused_flags(const Arguments& arguments, const Task& task, const wend::NamedPlanner* planner,
                          bool is_driving = false);

}  // namespace cli
