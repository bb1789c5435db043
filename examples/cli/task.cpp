#include "task.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>
#include <wend/io/layers.hpp>
#include <wend/navigation/keep_out.hpp>

#include "messages.hpp"
#include "numbers.hpp"
#include "unused_flags.hpp"

namespace cli {
namespace {

wend::Place place_of(const std::string& name, const std::string& flag, const std::optional<wend::Place>& in_file) {
  if (flag.empty() && in_file) return *in_file;
  if (flag.empty()) throw std::invalid_argument{"there is no " + name + ": give --" + name + " X,Y"};
  const std::vector<double> values = numbers_of("--" + name, flag, "X,Y or X,Y,HEADING", 2, 3);
  return {{values[0], values[1]}, values.size() == 3 ? std::optional{values[2]} : std::nullopt};
}

wend::Itinerary itinerary_of(const Arguments& arguments, const std::optional<wend::Place>& goal_in_file) {
  const auto given = [](const std::string& name, const std::string& flag) {
    return place_of(name, flag, std::nullopt);
  };
  wend::Itinerary itinerary;
  for (const std::string& flag : arguments.via) itinerary.via.emplace_back(given("via", flag));
  for (const std::string& flag : arguments.goals) itinerary.goals.emplace_back(given("goal", flag));
  if (itinerary.goals.empty()) itinerary.goals.emplace_back(place_of("goal", arguments.goal, goal_in_file));
  return itinerary;
}

bool takes_sharpness(const wend::Robot& robot) { return wend::detail::model_of(robot.vehicle).takes_sharpness(); }

/// If the flags replace a file's car by a vehicle that is no car, the file's steering limits are dropped too.
void set_steering_limits(const Arguments& arguments, wend::Robot& robot) {
  if (!arguments.vehicle.empty() && !robot.is_car()) robot.sharpness = robot.max_curvature_rate = std::nullopt;
  if (arguments.sharpness) robot.sharpness = arguments.sharpness;
  if (arguments.max_curvature_rate) robot.max_curvature_rate = arguments.max_curvature_rate;
  if (arguments.max_lateral_acceleration) robot.max_lateral_acceleration = arguments.max_lateral_acceleration;
  if (robot.sharpness && !takes_sharpness(robot)) {
    throw std::invalid_argument{std::string{arguments.sharpness ? "--sharpness" : "the scene's sharpness"} +
                                " is for a car that turns both ways: " + give_vehicle_that(takes_sharpness)};
  }
  if (robot.max_curvature_rate && !robot.is_car()) {
    throw std::invalid_argument{
        std::string{arguments.max_curvature_rate ? "--max-curvature-rate" : "the scene's max_curvature_rate"} +
        " is for a car: " + give_vehicle_that(&wend::Robot::is_car)};
  }
}

/// A turning radius that is given for no car is an error, unless the flags ask for a holonomic robot by name.
void set_turning_radius(const Arguments& arguments, wend::Robot& robot) {
  if (arguments.turning_radius) robot.turning_radius = arguments.turning_radius;
  if (robot.is_car() && !robot.turning_radius)
    throw std::invalid_argument{"a car needs a turning radius: give --turning-radius"};
  if (robot.is_car()) return;
  const std::string advice = give_vehicle_that(&wend::Robot::is_car);
  if (arguments.turning_radius && (arguments.vehicle.empty() || !robot.is_holonomic()))
    throw std::invalid_argument{"--turning-radius is for a car: " + advice};
  if (robot.turning_radius && arguments.vehicle.empty())
    throw std::invalid_argument{"the scene's turning_radius is for a car: give its robot a vehicle, or " + advice};
  robot.turning_radius.reset();
}

wend::Robot robot_of(const Arguments& arguments, wend::Robot robot) {
  if (!arguments.vehicle.empty()) robot.vehicle = vehicle_named(arguments.vehicle);
  if (arguments.radius) {
    robot.radius = *arguments.radius;
    robot.footprint.reset();
  }
  if (!arguments.footprint.empty()) {
    robot.footprint = footprint_of(arguments.footprint);
    robot.radius = 0;
  }
  set_turning_radius(arguments, robot);
  set_steering_limits(arguments, robot);
  return robot;
}

wend::MapOptions map_options(const Arguments& arguments) { return {arguments.blocking, warn, arguments.ignore_yaw}; }

template <wend::PlanarWorld Own>
void add_layers(const Arguments& arguments, Own& world, wend::Preferences& preferences) {
  if (!arguments.costs.empty()) preferences.costs = wend::read_cost_map(arguments.costs, world, map_options(arguments));
  if (arguments.given.contains("--zones")) preferences.zones = wend::read_traffic_zones(arguments.zones);
  if (arguments.given.contains("--speed-mask"))
    preferences.speed_mask = wend::read_speed_mask(arguments.speed_mask, world, map_options(arguments));
  for (const std::string& file : arguments.keep_out) {
    // If the file gives the costs too, its partly occupied cells are used, and need no warning.
    const wend::MapOptions options =
        file == arguments.costs ? wend::MapOptions{.ignore_yaw = arguments.ignore_yaw} : map_options(arguments);
    const wend::Zone& zone = preferences.keep_out.emplace_back(wend::read_zone(file, world, options));
    try {
      wend::keep_out(world, zone);
    } catch (const std::invalid_argument& error) {
      throw wend::FileError{file, error.what()};
    }
  }
}

void add_prices(const Arguments& arguments, const wend::Robot& robot, wend::Preferences& preferences) {
  if (arguments.cost_scale && !preferences.costs) throw std::invalid_argument{"--cost-scale needs --costs"};
  preferences.cost_scale = arguments.cost_scale.value_or(preferences.cost_scale);
  preferences.margin = arguments.margin;
  preferences.reverse_factor = arguments.reverse_cost;
  preferences.gear_change_penalty = arguments.gear_change_cost;
  if (robot.can_reverse() || (!arguments.reverse_cost && !arguments.gear_change_cost)) return;
  throw std::invalid_argument{std::string{arguments.reverse_cost ? "--reverse-cost" : "--gear-change-cost"} +
                              " is for a vehicle that reverses: " + give_vehicle_that(&wend::Robot::can_reverse)};
}

World world_in(wend::WorldFile file) {
  if (auto* const grid = std::get_if<wend::OccupancyGrid>(&file)) return std::move(*grid);
  return std::move(std::get<wend::Problem>(file).scene);
}

/// Makes a matrix count from 1, and says whether the file is one.
bool count_from_one(wend::WorldFile& file) {
  auto* const grid = std::get_if<wend::OccupancyGrid>(&file);
  if (grid == nullptr || !grid->frame().rows_downwards()) return false;
  grid->set_frame(wend::GridFrame::one_based());
  return true;
}

/// A distance, and perhaps an angle.
std::vector<double> tolerance_of(const std::string& flag, const std::string& text) {
  std::vector<double> values = numbers_of(flag, text, "DISTANCE or DISTANCE,ANGLE", 1, 2);
  if (values.front() < 0 || values.back() < 0) throw std::invalid_argument{flag + " must not be negative"};
  return values;
}

}  // namespace

wend::WorldFile read_world(const Arguments& arguments) {
  wend::WorldFile file = wend::read_world(arguments.world, map_options(arguments));
  warn_of_unused_flags(arguments, file);
  if (arguments.one_based && !count_from_one(file))
    throw std::invalid_argument{"--one-based is for a matrix, but " + arguments.world + " has coordinates of its own"};
  return file;
}

World read_true_world(const Arguments& arguments) {
  wend::WorldFile file = wend::read_world(arguments.true_world, map_options(arguments));
  if (arguments.one_based) count_from_one(file);
  return world_in(std::move(file));
}

Task task_of(const Arguments& arguments, wend::WorldFile file) {
  auto* const problem = std::get_if<wend::Problem>(&file);
  const wend::Robot robot = robot_of(arguments, problem != nullptr ? problem->robot : wend::Robot{});
  const wend::Place start = place_of("start", arguments.start, problem != nullptr ? problem->start : std::nullopt);
  const wend::Itinerary itinerary = itinerary_of(arguments, problem != nullptr ? problem->goal : std::nullopt);
  if (robot.is_car() && !start.heading)
    throw std::invalid_argument{"a car's start needs a heading: give --start X,Y,HEADING"};
  wend::Preferences preferences = problem != nullptr ? std::move(problem->preferences) : wend::Preferences{};
  World world = world_in(std::move(file));
  std::visit([&](auto& own) { add_layers(arguments, own, preferences); }, world);
  add_prices(arguments, robot, preferences);
  return {std::move(world), robot, std::move(preferences), start, itinerary.goals.front(), itinerary};
}

wend::PlannerOptions planner_options(const Arguments& arguments, const wend::NamedPlanner& planner) {
  wend::PlannerOptions options = arguments.planning;
  options.seed = arguments.seed;
  options.budget = arguments.budget;
  if (arguments.corners == "allow") options.corners = wend::Corners::allow;
  if (arguments.corners == "no-squeeze") options.corners = wend::Corners::no_squeeze;
  if (arguments.heuristic == "octile") options.heuristic = wend::GridHeuristic::octile;
  if (arguments.heuristic == "manhattan") options.heuristic = wend::GridHeuristic::manhattan;
  options = planner.without_unused(options);  // The command warns of those flags, and goes on.
  if (arguments.goal_tolerance.empty() || !planner.uses("arrival_distance")) return options;
  const std::vector<double> tolerance = tolerance_of("--goal-tolerance", arguments.goal_tolerance);
  options.arrival_distance = tolerance.front();
  if (tolerance.size() == 2) options.arrival_angle = tolerance.back();
  return options;
}

wend::RouteOptions route_options(const Arguments& arguments) {
  const auto tolerance = [&](const std::string& flag, const std::string& text) -> wend::Tolerance {
    if (!arguments.given.contains(flag)) return {};
    const std::vector<double> values = tolerance_of(flag, text);
    return {values.front(), values.size() == 2 ? values.back() : 0};
  };
  return {.start_tolerance = {arguments.start_tolerance},
          .goal_tolerance = tolerance("--goal-tolerance", arguments.goal_tolerance),
          .budget = arguments.budget,
          .arrive_within = tolerance("--arrive-within", arguments.arrive_within)};
}

wend::Vehicle vehicle_named(const std::string& name) {
  return static_cast<wend::Vehicle>(std::ranges::find(wend::vehicle_names, name) - wend::vehicle_names.begin());
}

std::string give_vehicle_that(const std::function<bool(const wend::Robot&)>& is_able) {
  std::string list;
  for (const std::string_view name : wend::vehicle_names) {
    if (is_able({vehicle_named(std::string{name})})) list.append(list.empty() ? "" : ", ").append(name);
  }
  if (const std::size_t comma = list.rfind(','); comma != std::string::npos) list.replace(comma, 1, " or");
  return "give --vehicle " + list;
}

}  // namespace cli
