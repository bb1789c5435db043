#include "task.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <wend/io.hpp>

#include "numbers.hpp"
#include "warnings.hpp"

namespace cli {
namespace {

wend::Place place_of(const std::string& name, const std::string& flag, const std::optional<wend::Place>& in_file) {
  if (flag.empty() && in_file) return *in_file;
  if (flag.empty()) throw std::invalid_argument{"there is no " + name + ": give --" + name + " X,Y"};
  const std::vector<double> values = numbers_of("--" + name, flag, "X,Y or X,Y,HEADING", 2, 3);
  return {{values[0], values[1]}, values.size() == 3 ? std::optional{values[2]} : std::nullopt};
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
  const bool is_car = robot.vehicle != wend::Vehicle::point;
  if (is_car && !robot.turning_radius)
    throw std::invalid_argument{"a car needs a turning radius: give --turning-radius"};
  if (!is_car && arguments.turning_radius && arguments.vehicle.empty()) {
    throw std::invalid_argument{"--turning-radius is for a car: give --vehicle dubins, reeds-shepp or left-only"};
  }
  return robot;
}

}  // namespace

World read_world(const Arguments& arguments) {
  World world = wend::read_world(arguments.world, {arguments.blocking, warn});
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

Task::Task(const Arguments& arguments, World read) : world{std::move(read)}, planner{arguments.planner} {
  const auto* const problem = std::get_if<wend::Problem>(&world);
  robot = robot_of(arguments, problem != nullptr ? problem->robot : wend::Robot{});
  start = place_of("start", arguments.start, problem != nullptr ? problem->start : std::nullopt);
  goal = place_of("goal", arguments.goal, problem != nullptr ? problem->goal : std::nullopt);
  if (is_car() && !start.heading)
    throw std::invalid_argument{"a car's start needs a heading: give --start X,Y,HEADING"};
  if (planner.empty() && is_car()) planner = "hybrid-astar";
  if (planner.empty()) planner = grid() != nullptr && !robot.footprint ? "astar" : "rrt-connect";
}

bool Task::searches_cells() const {
  return grid() != nullptr && !is_car() && !robot.footprint &&
         (planner == "astar" || planner == "dijkstra" || planner == "jps" || planner == "theta-star");
}

wend::Box Task::bounds() const {
  return grid() != nullptr ? grid()->bounds() : std::get<wend::Problem>(world).scene.bounds();
}
Checker Task::checker() const {
  // A point's checker prepares nothing, and a search of cells has no use for what a disc's would.
  if (searches_cells()) return Checker{*grid(), {}}.grown(robot.radius);
  return grid() != nullptr ? Checker{*grid(), robot} : Checker{std::get<wend::Problem>(world).scene, robot};
}

}  // namespace cli
