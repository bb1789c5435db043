#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>
#include <wend/io/problem.hpp>

#include "arguments.hpp"
#include "checker.hpp"

namespace cli {

using World = std::variant<wend::OccupancyGrid, wend::Problem>;

/// Reads the world that the arguments name, with any warnings on standard error.
World read_world(const Arguments& arguments);

/// What the file asks for, with the flags on top.
struct Task {
  Task(const Arguments& arguments, World read);

  [[nodiscard]] const wend::OccupancyGrid* grid() const { return std::get_if<wend::OccupancyGrid>(&world); }
  [[nodiscard]] bool is_car() const { return robot.vehicle != wend::Vehicle::point; }
  [[nodiscard]] double turning_radius() const { return robot.turning_radius.value_or(0); }
  /// Whether the planner goes from cell to cell of a grid.
  [[nodiscard]] bool searches_cells() const;
  /// Whether it lays a lattice over the space instead.
  [[nodiscard]] bool searches_lattice() const {
    return !searches_cells() && (planner == "astar" || planner == "dijkstra");
  }
  [[nodiscard]] wend::Box bounds() const;
  [[nodiscard]] Checker checker() const;

  World world;
  wend::Robot robot;
  wend::Place start;
  wend::Place goal;
  std::string planner;
};

}  // namespace cli
