#include "unused_flags.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>

namespace cli {
namespace {

struct Use {
  std::string flag;
  bool has_effect;
  std::string purpose;
};

void warn_of(const Arguments& arguments, const std::string& user, std::initializer_list<Use> uses) {
  for (const auto& [flag, has_effect, purpose] : uses) {
    if (!has_effect && arguments.given.contains(flag)) warn(flag + " has no effect " + user + "; it is for " + purpose);
  }
}

}  // namespace

void warn_of_unused_flags(const Arguments& arguments, const World& world) {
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

void refuse_unmet_wishes(const Task& task) {
  const wend::Preferences& given = task.preferences;
  if (task.planner == "any-angle" && (task.robot.has_heading() || task.robot.radius > 0 || given.margin > 0))
    throw std::invalid_argument{
        "--planner any-angle is for a point with no --margin; for a disc on a grid, take theta-star"};
  const bool has_gear_prices = given.reverse_factor || given.gear_change_penalty;
  const std::string flag = given.costs && !(has_gear_prices && !task.has_wheels()) ? "--costs"
                           : given.reverse_factor                                  ? "--reverse-cost"
                                                                                   : "--gear-change-cost";
  if (has_gear_prices && !task.has_wheels())
    throw std::invalid_argument{flag + " is for a vehicle that reverses: --vehicle reeds-shepp or differential"};
  if ((given.costs || has_gear_prices) && !task.optimises())
    throw std::invalid_argument{"--planner " + task.planner + " cannot go by " + flag +
                                "; take one that optimises, such as astar or rrt-star"};
}

void warn_of_unused_flags(const Arguments& arguments, const Task& task, Command command) {
  const bool driving = command == Command::drive;
  const bool by_planner = command == Command::plan || !arguments.planner.empty();
  const auto is = [&](std::initializer_list<std::string_view> names) {
    return by_planner && std::ranges::find(names, task.planner) != names.end();
  };
  const bool aims = is({"rrt", "rrt-star", "informed-rrt-star", "control-rrt"});
  const bool samples = aims || is({"rrt-connect", "prm", "prm-star", "lazy-prm-star"});
  const bool improves = is({"ara-star", "rrt-star", "informed-rrt-star", "prm-star", "lazy-prm-star", "hybrid-astar"});
  const bool by_cells = by_planner && task.searches_cells();
  warn_of(arguments, by_planner ? "on " + task.planner + " here" : "on the navigator",
          {{"--epsilon", is({"astar", "ara-star", "jps", "theta-star", "hybrid-astar"}),
            "astar, ara-star, jps, theta-star and hybrid-astar"},
           {"--corners", by_cells, "a search of a grid's cells"},
           {"--neighbors", by_cells, "a search of a grid's cells"},
           {"--heuristic", by_cells && is({"astar", "ara-star"}), "astar and ara-star on a grid's cells"},
           {"--resolution", by_planner && task.searches_lattice(), "astar and dijkstra on a lattice"},
           {"--step", aims || is({"rrt-connect", "hybrid-astar"}), "the RRTs and hybrid-astar"},
           {"--goal-bias", aims, "the RRTs that grow one tree"},
           {"--goal-tolerance", !by_planner || is({"control-rrt"}),
            "the navigator and control-rrt, as every other planner ends exactly at the goal"},
           {"--sampler", samples, "the RRTs and PRMs"},
           {"--seed", samples || driving, "the RRTs and PRMs, and for driving"},
           {"--good-enough", improves, "planners that go on improving a path"},
           {"--shortcut", by_planner && !is({"any-angle"}), "a named --planner whose path can be shortened"},
           {"--iterations", by_planner || !driving, "a named --planner"}});
  warn_of(arguments, "on this robot", {{"--turning-radius", task.is_car(), "a car"}});
  warn_of(
      arguments, "on this output",
      {{"--spacing", !arguments.csv.empty() || (arguments.json && !arguments.runs), "the states in --json and --csv"}});

  const bool has_heading = driving || task.robot.has_heading();
  if (!has_heading && !arguments.start.empty() && task.start.heading)
    warn("the heading in --start has no effect on a round robot's path");
  if (!has_heading && !arguments.goal.empty() && task.goal.heading)
    warn("the heading in --goal has no effect on a round robot's path");
  if (arguments.given.contains("--speed") && arguments.drive.speed > 0.8 * arguments.drive.limits.max_speed)
    warn("--speed is held to 80% of --max-speed, which leaves the rest for corrections");
}

}  // namespace cli
