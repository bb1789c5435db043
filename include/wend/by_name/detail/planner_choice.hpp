#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot_objective.hpp"

// Which planners there are, which is the default, and what each can take.

namespace wend::detail {

/// A planner's name, and the options that it uses, between spaces.
struct PlannerEntry {
  std::string_view name;
  std::string_view options;

  [[nodiscard]] bool lists(std::string_view option) const {
    return (' ' + std::string{options} + ' ').find(' ' + std::string{option} + ' ') != std::string::npos;
  }

  [[nodiscard]] bool optimises() const { return lists("costs"); }
  [[nodiscard]] bool can_search_cells() const { return lists("neighbors"); }
  [[nodiscard]] bool can_search_lattice() const { return lists("resolution"); }
};

inline constexpr auto planner_table = std::to_array<PlannerEntry>({
    {"dijkstra", "costs shortcut neighbors corners resolution"},
    {"astar", "costs shortcut neighbors corners resolution epsilon heuristic"},
    {"ara-star", "costs shortcut neighbors corners epsilon heuristic good_enough"},
    {"jps", "shortcut neighbors corners epsilon"},
    {"theta-star", "costs shortcut neighbors corners epsilon"},
    {"any-angle", ""},
    {"rrt", "shortcut sampler seed step goal_bias"},
    {"rrt-connect", "shortcut sampler seed step"},
    {"rrt-star", "costs shortcut sampler seed step goal_bias good_enough"},
    {"informed-rrt-star", "costs shortcut sampler seed step goal_bias good_enough"},
    {"prm", "costs shortcut sampler seed"},
    {"prm-star", "costs shortcut sampler seed good_enough"},
    {"lazy-prm-star", "costs shortcut sampler seed good_enough"},
    {"control-rrt", "shortcut sampler seed step goal_bias arrival_distance arrival_angle"},
    {"hybrid-astar", "costs shortcut epsilon step good_enough"},
});

[[nodiscard]] inline std::string_view default_planner(bool is_grid, const Robot& robot,
                                                      const Preferences& preferences) {
  if (!robot.is_holonomic()) return "hybrid-astar";
  if (!robot.footprint && (is_grid || has_map_costs(preferences) || preferences.margin > 0)) return "astar";
  return has_map_costs(preferences) ? "lazy-prm-star" : "rrt-connect";
}

inline void require_suitable(const PlannerEntry& planner, bool is_grid, const Robot& robot,
                             const Preferences& preferences) {
  const auto refuse_if = [&](bool is_wrong, const std::string& cause) {
    if (is_wrong) throw std::invalid_argument{"planner " + std::string{planner.name} + ' ' + cause};
  };
  refuse_if(planner.name == "any-angle" && (robot.has_heading() || robot.radius > 0 || preferences.margin > 0),
            "is for a point with no margin; for a disc on a grid, take theta-star");

  refuse_one_way_zones(preferences);
  const bool has_gear_prices = preferences.reverse_factor || preferences.gear_change_penalty;
  const std::string gear_price = preferences.reverse_factor ? "reverse_factor" : "gear_change_penalty";
  if (has_gear_prices && (robot.is_holonomic() || !robot.can_reverse()))
    throw std::invalid_argument{gear_price + " is for a robot that reverses on wheels; choose another vehicle"};
  refuse_if((has_map_costs(preferences) || has_gear_prices) && !planner.optimises(),
            "cannot go by " + (has_map_costs(preferences) ? "costs" : gear_price) +
                "; take one that optimises, such as astar or rrt-star");

  refuse_if(planner.can_search_cells() && !planner.can_search_lattice() && (!is_grid || robot.has_heading()),
            "needs a grid, and a point or a disc for a robot");
  const bool tries_controls = planner.name == "control-rrt";
  refuse_if((tries_controls || planner.name == "hybrid-astar") && robot.is_holonomic(),
            "needs wheels; choose another vehicle, and give a car its turning_radius");
  refuse_if(tries_controls && !model_of(robot.vehicle).turns_right, "needs a car that turns both ways");
  refuse_if(tries_controls && robot.sharpness, "cannot keep to a sharpness: its controls jump");
}

/// The planner with a name, or the default if that is empty. It throws unless the planner suits the problem.
[[nodiscard]] inline PlannerEntry choose_planner(std::string_view name, bool is_grid, const Robot& robot,
                                                 const Preferences& preferences) {
  if (name.empty()) name = default_planner(is_grid, robot, preferences);
  for (const PlannerEntry& planner : planner_table) {
    if (planner.name != name) continue;
    require_suitable(planner, is_grid, robot, preferences);
    return planner;
  }
  throw std::invalid_argument{"planner is " + quoted_name(std::string{name}) + ", but must be one of planner_names()"};
}

}  // namespace wend::detail
