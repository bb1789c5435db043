#include "task.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <utility>
#include <wend/io.hpp>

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
    const std::vector<double> sizes = numbers_of("--footprint", arguments.footprint, "BACK,FRONT,WIDTH", 3, 3);
    robot.footprint = wend::rectangle(sizes[0], sizes[1], sizes[2]);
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

std::string text_of(const wend::Point& point) {
  std::ostringstream text;
  text << std::setprecision(12) << '(' << point.x() << ", " << point.y() << ')';
  return text.str();
}

/// Within a hundred cells.
std::optional<wend::Point> nearest_free(const wend::OccupancyGrid& grid, const Checker& checker,
                                        const wend::Place& place) {
  const wend::Cell own = grid.cell_at(place.position).value_or(wend::Cell{});
  std::optional<wend::Point> nearest;
  for (int y = own.y - 100; y <= own.y + 100; ++y) {
    for (int x = own.x - 100; x <= own.x + 100; ++x) {
      const wend::Point centre = grid.frame().centre({x, y});
      if (nearest && (centre - place.position).norm() >= (*nearest - place.position).norm()) continue;
      if (!grid.is_blocked({x, y}) && checker.is_free(wend::Place{centre, place.heading}.pose())) nearest = centre;
    }
  }
  return nearest;
}

}  // namespace

World read_world(const Arguments& arguments) {
  const auto warn = [](const std::string& text) { std::cerr << "wend: warning: " << text << '\n'; };
  World world = wend::read_world(arguments.world, {arguments.blocking, warn});
  if (arguments.one_based) {
    auto* const grid = std::get_if<wend::OccupancyGrid>(&world);
    if (grid == nullptr || !grid->frame().rows_downwards())
      throw std::invalid_argument{"--one-based is for a matrix, but " + arguments.world +
                                  " has coordinates of its own"};
    grid->set_frame(wend::GridFrame::one_based());
  }
  return world;
}

std::vector<double> numbers_of(const std::string& flag, const std::string& text, const std::string& form,
                               std::size_t least, std::size_t most) {
  std::vector<double> values;
  bool valid = true;
  std::istringstream fields{text + ','};
  for (std::string field; std::getline(fields >> std::ws, field, ',');) {
    const char* const last = field.data() + field.find_last_not_of(' ') + 1;
    const auto [end, error] =
        std::from_chars(field.data() + (field.starts_with('+') ? 1 : 0), last, values.emplace_back());
    valid = valid && error == std::errc{} && end == last && std::abs(values.back()) <= wend::limits::coordinate;
  }
  if (!valid || values.size() < least || values.size() > most)
    throw std::invalid_argument{flag + " is '" + text + "', but must be " + form + ", in numbers up to 1e15"};
  return values;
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

wend::Box Task::bounds() const {
  return grid() != nullptr ? grid()->bounds() : std::get<wend::Problem>(world).scene.bounds();
}
Checker Task::checker() const {
  return grid() != nullptr ? Checker{*grid(), robot} : Checker{std::get<wend::Problem>(world).scene, robot};
}

std::string Task::explain(wend::Status status) const {
  if (status == wend::Status::no_path)
    return "there is no way from the start to the goal in what " + planner + " searches";
  if (status == wend::Status::budget_exhausted)
    return "no path was found within the budget; --iterations or --time gives more";
  if (status == wend::Status::cancelled) return "interrupted before a path was found";

  const bool at_start = status == wend::Status::invalid_start;
  const wend::Place& place = at_start ? start : goal;
  const std::string subject = (at_start ? "start " : "goal ") + text_of(place.position);
  if (grid() != nullptr ? !grid()->cell_at(place.position) : !bounds().contains(place.position)) {
    return subject + " is outside the map, which spans " + text_of(bounds().low) + " to " + text_of(bounds().high);
  }
  const std::string fault = subject + (robot.footprint || robot.radius > 0 ? " puts the robot against an obstacle"
                                                                           : " is inside an obstacle");
  const auto nearest = grid() != nullptr ? nearest_free(*grid(), checker(), place) : std::nullopt;
  return nearest ? fault + "; the nearest free cell is " + text_of(*nearest) : fault;
}

}  // namespace cli
