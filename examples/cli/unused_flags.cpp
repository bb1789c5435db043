#include "unused_flags.hpp"

#include <initializer_list>
#include <string_view>

#include "messages.hpp"

namespace cli {
namespace {

struct FlagUse {
  std::string flag;
  bool has_effect;
  std::string purpose;
};

void warn_of(const Arguments& arguments, const std::string& where, std::initializer_list<FlagUse> uses) {
  for (const auto& [flag, has_effect, purpose] : uses) {
    if (!has_effect && arguments.given.contains(flag))
      warn(flag + " has no effect " + where + "; it is for " + purpose);
  }
}

}  // namespace

void warn_of_unused_flags(const Arguments& arguments, const wend::WorldFile& world) {
  const auto* const grid = std::get_if<wend::OccupancyGrid>(&world);
  const auto has_cells_between = [&](const std::string& flag, wend::Occupancy low, wend::Occupancy high) {
    for (int y = 0; grid != nullptr && arguments.given.contains(flag) && y < grid->height(); ++y) {
      for (int x = 0; x < grid->width(); ++x) {
        if (grid->at({x, y}) >= low && grid->at({x, y}) <= high) return true;
      }
    }
    return false;
  };
  warn_of(arguments, "on this map",
          {{"--unknown-free", has_cells_between("--unknown-free", -1, -1), "a map with unknown cells"},
           {"--blocked-from", has_cells_between("--blocked-from", 1, 99), "a map with partly occupied cells"},
           {"--ignore-yaw", grid == nullptr || !grid->frame().rows_downwards(), "a ROS map"}});
}

void warn_of_unused_flags(const Arguments& arguments, const Task& task, const wend::NamedPlanner* planner,
                          bool is_driving) {
  const bool is_named = planner != nullptr;
  const auto uses = [&](std::string_view option) { return is_named && planner->uses(option); };
  warn_of(arguments, is_named ? "on " + std::string{planner->name()} + " here" : "on the navigator",
          {{"--epsilon", uses("epsilon"), "astar, ara-star, jps, theta-star and hybrid-astar"},
           {"--corners", uses("corners"), "a search of a grid's cells"},
           {"--neighbors", uses("neighbors"), "a search of a grid's cells"},
           {"--heuristic", uses("heuristic"), "astar and ara-star on a grid's cells"},
           {"--resolution", uses("resolution"), "astar and dijkstra on a lattice"},
           {"--step", uses("step"), "the RRTs and hybrid-astar"},
           {"--goal-bias", uses("goal_bias"), "the RRTs that grow one tree"},
           {"--goal-tolerance", !is_named || uses("arrival_distance"),
            "the navigator and control-rrt, as every other planner ends exactly at the goal"},
           {"--sampler", uses("sampler"), "the RRTs and PRMs"},
           {"--seed", uses("seed") || is_driving, "the RRTs and PRMs, and for driving"},
           {"--good-enough", uses("good_enough"), "planners that go on improving a path"},
           {"--shortcut", uses("shortcut"), "a named --planner whose path can be shortened"},
           {"--iterations", is_named || !is_driving, "a named --planner"}});
  warn_of(arguments, "on this robot", {{"--turning-radius", task.robot.is_car(), "a car"}});
  warn_of(
      arguments, "on this output",
      {{"--spacing", !arguments.csv.empty() || (arguments.json && !arguments.runs), "the states in --json and --csv"},
       {"--speed-mask", is_driving || !arguments.svg.empty(), "drive, and for the picture"}});

  const bool has_heading = is_driving || task.robot.has_heading();
  if (!has_heading && !arguments.start.empty() && task.start.heading)
    warn("the heading in --start has no effect on a round robot's path");
  if (!has_heading && arguments.given.contains("--goal") && task.goal.heading)
    warn("the heading in --goal has no effect on a round robot's path");
  if (arguments.given.contains("--alpha") && task.robot.has_heading())
    warn("--alpha has no effect on this robot; it is for a point or a disc");
  constexpr double cruising_share = 0.8;  // As `wend::drive` has it.
  if (arguments.given.contains("--speed") && arguments.drive.speed > cruising_share * arguments.drive.limits.max_speed)
    warn("--speed is held to 80% of --max-speed, which leaves the rest for corrections");
}

}  // namespace cli
