#include "task.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <wend/io.hpp>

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

/// What a file says of a wheel goes with its car, if the flags name another vehicle.
void set_wheel(const Arguments& arguments, wend::Robot& robot) {
  if (!arguments.vehicle.empty() && !robot.is_car()) robot.sharpness = robot.max_curvature_rate = std::nullopt;
  if (arguments.sharpness) robot.sharpness = arguments.sharpness;
  if (arguments.max_curvature_rate) robot.max_curvature_rate = arguments.max_curvature_rate;
  if (arguments.max_lateral_acceleration) robot.max_lateral_acceleration = arguments.max_lateral_acceleration;
  if (robot.sharpness && (!robot.is_car() || robot.vehicle == wend::Vehicle::left_only)) {
    throw std::invalid_argument{std::string{arguments.sharpness ? "--sharpness" : "the scene's sharpness"} +
                                " is for a car that turns both ways: give --vehicle dubins or reeds-shepp"};
  }
  if (robot.max_curvature_rate && !robot.is_car()) {
    throw std::invalid_argument{
        std::string{arguments.max_curvature_rate ? "--max-curvature-rate" : "the scene's max_curvature_rate"} +
        " is for a car: give --vehicle dubins, reeds-shepp or left-only"};
  }
}

wend::Robot robot_of(const Arguments& arguments, wend::Robot robot) {
  const auto& names = wend::vehicle_names;
  if (!arguments.vehicle.empty())
    robot.vehicle = static_cast<wend::Vehicle>(std::ranges::find(names, arguments.vehicle) - names.begin());
  if (arguments.turning_radius) robot.turning_radius = arguments.turning_radius;
  if (arguments.radius) {
    robot.radius = *arguments.radius;
    robot.footprint.reset();
  }
  if (!arguments.footprint.empty()) {
    robot.footprint = footprint_of(arguments.footprint);
    robot.radius = 0;
  }
  const bool is_car = robot.is_car();
  if (is_car && !robot.turning_radius)
    throw std::invalid_argument{"a car needs a turning radius: give --turning-radius"};
  if (!is_car && arguments.turning_radius && arguments.vehicle != "point") {
    throw std::invalid_argument{"--turning-radius is for a car: give --vehicle dubins, reeds-shepp or left-only"};
  }
  if (!is_car && robot.turning_radius && arguments.vehicle.empty())
    throw std::invalid_argument{
        "the scene's turning_radius is for a car: give its robot a vehicle, or give --vehicle dubins, reeds-shepp or "
        "left-only"};
  if (!is_car) robot.turning_radius.reset();
  set_wheel(arguments, robot);
  return robot;
}

wend::MapOptions map_options(const Arguments& arguments) { return {arguments.blocking, warn, arguments.ignore_yaw}; }

template <wend::PlanarWorld Own>
void add_layers(const Arguments& arguments, Own& world, wend::Preferences& preferences) {
  if (!arguments.costs.empty()) preferences.costs = wend::read_cost_map(arguments.costs, world, map_options(arguments));
  for (const std::string& file : arguments.keep_out) {
    // The cells in between are used if it is the costs too.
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
                              " is for a vehicle that reverses: --vehicle reeds-shepp or differential"};
}

}  // namespace

World read_world(const Arguments& arguments) {
  World world = wend::read_world(arguments.world, map_options(arguments));
  warn_of_unused_flags(arguments, world);
  if (arguments.one_based) {
    auto* const grid = std::get_if<wend::OccupancyGrid>(&world);
    if (grid == nullptr || !grid->frame().rows_downwards())
      throw std::invalid_argument{"--one-based is for a matrix, but " + arguments.world +
                                  " has coordinates of its own"};
    grid->set_frame(wend::GridFrame::one_based());
  }
  return world;
}

World read_true_world(const Arguments& arguments) {
  World world = wend::read_world(arguments.true_world, map_options(arguments));
  auto* const grid = std::get_if<wend::OccupancyGrid>(&world);
  if (arguments.one_based && grid != nullptr && grid->frame().rows_downwards())
    grid->set_frame(wend::GridFrame::one_based());
  return world;
}

Task::Task(const Arguments& arguments, World read) : world{std::move(read)}, planner{arguments.planner} {
  auto* const problem = std::get_if<wend::Problem>(&world);
  robot = robot_of(arguments, problem != nullptr ? problem->robot : wend::Robot{});
  start = place_of("start", arguments.start, problem != nullptr ? problem->start : std::nullopt);
  goal = place_of("goal", arguments.goal, problem != nullptr ? problem->goal : std::nullopt);
  if (is_car() && !start.heading)
    throw std::invalid_argument{"a car's start needs a heading: give --start X,Y,HEADING"};
  if (problem != nullptr) preferences = std::move(problem->preferences);
  if (problem != nullptr) add_layers(arguments, problem->scene, preferences);
  else add_layers(arguments, std::get<wend::OccupancyGrid>(world), preferences);
  add_prices(arguments, robot, preferences);

  if (planner.empty() && has_wheels()) planner = "hybrid-astar";
  if (planner.empty() && !robot.footprint && (grid() != nullptr || preferences.costs || preferences.margin > 0))
    planner = "astar";
  if (planner.empty()) planner = preferences.costs ? "lazy-prm-star" : "rrt-connect";
}

wend::RobotSteering Task::car() const { return wend::RobotSteering::with(wend::detail::kinematics_of(robot, 0)); }

bool Task::searches_cells() const {
  return grid() != nullptr && !robot.has_heading() &&
         (planner == "astar" || planner == "ara-star" || planner == "dijkstra" || planner == "jps" ||
          planner == "theta-star");
}

bool Task::optimises() const {
  return planner != "jps" && planner != "any-angle" && planner != "rrt" && planner != "rrt-connect" &&
         planner != "control-rrt";
}

wend::Box Task::bounds() const {
  return with_world([](const wend::PlanarWorld auto& own) { return own.bounds(); });
}

wend::RobotChecker Task::checker() const {
  return with_world([&](const wend::PlanarWorld auto& own) { return wend::RobotChecker{own, robot}; });
}

}  // namespace cli
