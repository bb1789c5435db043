#include "messages.hpp"

#include <string>
#include <utility>

namespace cli {

std::string with_flags(std::string reason) {
  for (const auto& [option, flag] :
       {std::pair<std::string, std::string>{"unknown_is_free", "--unknown-free"}, {"blocked_from", "--blocked-from"}}) {
    if (const std::size_t at = reason.find(option); at != std::string::npos) reason.replace(at, option.size(), flag);
  }
  return reason;
}

std::string explain(const Arguments& arguments, const Task& task, wend::Status status) {
  if (status == wend::Status::budget_exhausted && arguments.resolution && task.searches_lattice())
    return "no path was found on this lattice, which is no proof that there is none; try a finer --resolution, or none";
  if (status == wend::Status::no_path) return "there is no way from the start to the goal";
  if (status == wend::Status::budget_exhausted)
    return "no path was found, which is no proof that there is none; more --iterations or --time, or another "
           "--planner, may find one";
  if (status == wend::Status::cancelled) return "interrupted before a path was found";

  const bool at_start = status == wend::Status::invalid_start;
  return (at_start ? "start " : "goal ") + with_flags(task.with_world([&](const wend::PlanarWorld auto& world) {
           return wend::why_blocked(world, task.robot, at_start ? task.start : task.goal, task.preferences.keep_out);
         }));
}

}  // namespace cli
