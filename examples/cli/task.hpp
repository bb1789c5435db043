#pragma once

#include <functional>
#include <string>
#include <variant>
#include <wend/by_name/named_planner.hpp>
#include <wend/io/world_file.hpp>

#include "arguments.hpp"

namespace cli {

using World = std::variant<wend::OccupancyGrid, wend::Scene>;

/// What a world's file asks for, with the flags on top.
struct Task {
  World world;  ///< With the keep-out zones among its obstacles.
  wend::Robot robot{};
  wend::Preferences preferences{};
  wend::Place start{};
  wend::Place goal{};  ///< The first of the itinerary.
  wend::Itinerary itinerary{};
};

/// Reads the file that the arguments name, with any warnings on standard error.
wend::WorldFile read_world(const Arguments& arguments);

/// Reads the file of `--true-world`.
World read_true_world(const Arguments& arguments);

Task task_of(const Arguments& arguments, wend::WorldFile file);

/// The options that the flags give to a named planner.
wend::PlannerOptions planner_options(const Arguments& arguments, const wend::NamedPlanner& planner);

/// The options that the flags give to the navigator.
wend::RouteOptions route_options(const Arguments& arguments);

/// The vehicle with one of `wend::vehicle_names`.
wend::Vehicle vehicle_named(const std::string& name);

/// Advice that names the vehicles with some ability, as "give --vehicle a, b or c".
std::string give_vehicle_that(const std::function<bool(const wend::Robot&)>& is_able);

}  // namespace cli
