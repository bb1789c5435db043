#include "explain.hpp"

#include <iomanip>
#include <optional>
#include <sstream>

namespace cli {
namespace {

std::string text_of(const wend::Point& point) {
  std::ostringstream text;
  text << std::setprecision(12) << '(' << point.x() << ", " << point.y() << ')';
  return text.str();
}

/// The cell within a hundred whose centre is nearest to a point, of those that pass a test.
template <std::predicate<const wend::Cell&> Test>
std::optional<wend::Cell> nearest_cell(const wend::OccupancyGrid& grid, const wend::Point& point, const Test& test) {
  const wend::Cell own = grid.cell_at(point).value_or(wend::Cell{});
  const auto distance = [&](const wend::Cell& cell) { return (grid.frame().centre(cell) - point).norm(); };
  std::optional<wend::Cell> nearest;
  for (int y = own.y - 100; y <= own.y + 100; ++y) {
    for (int x = own.x - 100; x <= own.x + 100; ++x) {
      if ((!nearest || distance({x, y}) < distance(*nearest)) && test(wend::Cell{x, y})) nearest = {x, y};
    }
  }
  return nearest;
}

std::string fault_of(const Task& task, const wend::Place& place) {
  const bool has_body = task.robot.footprint || task.robot.radius > 0;
  const std::string relation = has_body ? " puts the robot against " : " is inside ";
  if (task.grid() == nullptr) return relation + "an obstacle";

  const wend::OccupancyGrid& grid = *task.grid();
  const auto blocked =
      nearest_cell(grid, place.position, [&](const wend::Cell& cell) { return grid.is_blocked(cell); });
  const wend::Occupancy occupancy = blocked && grid.contains(*blocked) ? grid.at(*blocked) : wend::occupancy::occupied;
  std::string fault = relation + "an obstacle";
  if (occupancy == wend::occupancy::unknown)
    fault = relation + "a cell that is unknown, and so blocked without --unknown-free";
  else if (occupancy < wend::occupancy::occupied)
    fault = relation + "a cell of occupancy " + std::to_string(occupancy) +
            ", which blocks unless --blocked-from is higher";

  const Checker checker = task.checker();
  const auto free = nearest_cell(grid, place.position, [&](const wend::Cell& cell) {
    return !grid.is_blocked(cell) && checker.is_free(wend::Place{grid.frame().centre(cell), place.heading}.pose());
  });
  return free ? fault + "; the nearest free cell is " + text_of(grid.frame().centre(*free)) : fault;
}

}  // namespace

std::string explain(const Arguments& arguments, const Task& task, wend::Status status) {
  if (status == wend::Status::no_path && arguments.resolution && task.searches_lattice())
    return "there is no way on this lattice, which is no proof that there is none; try a finer --resolution, or none";
  if (status == wend::Status::no_path) return "there is no way from the start to the goal";
  if (status == wend::Status::budget_exhausted)
    return "no path was found, which is no proof that there is none; more --iterations or --time, or another "
           "--planner, may find one";
  if (status == wend::Status::cancelled) return "interrupted before a path was found";

  const bool at_start = status == wend::Status::invalid_start;
  const wend::Place& place = at_start ? task.start : task.goal;
  const std::string subject = (at_start ? "start " : "goal ") + text_of(place.position);
  const wend::Box bounds = task.bounds();
  if (task.grid() != nullptr ? !task.grid()->cell_at(place.position) : !bounds.contains(place.position))
    return subject + " is outside the map, which spans " + text_of(bounds.low) + " to " + text_of(bounds.high);
  return subject + fault_of(task, place);
}

}  // namespace cli
