#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>
#include <wend/io/problem.hpp>

#include "arguments.hpp"

namespace cli {

using World = std::variant<wend::OccupancyGrid, wend::Problem>;

/// Reads the world that the arguments name, with any warnings on standard error.
World read_world(const Arguments& arguments);
World read_true_world(const Arguments& arguments);

/// What the file asks for, with the flags on top.
struct Task {
  Task(const Arguments& arguments, World read);

  [[nodiscard]] const wend::OccupancyGrid* grid() const { return std::get_if<wend::OccupancyGrid>(&world); }
  [[nodiscard]] bool is_car() const { return robot.is_car(); }
  [[nodiscard]] bool has_wheels() const { return robot.vehicle != wend::Vehicle::point; }
  [[nodiscard]] double turning_radius() const { return robot.turning_radius.value_or(0); }
  [[nodiscard]] wend::RobotSteering car() const;
  /// Whether the planner goes from cell to cell of a grid.
  [[nodiscard]] bool searches_cells() const;
  /// Whether it lays a lattice over the space instead.
  [[nodiscard]] bool searches_lattice() const {
    return !searches_cells() && (planner == "astar" || planner == "dijkstra");
  }
  [[nodiscard]] wend::Box bounds() const;
  [[nodiscard]] wend::RobotChecker checker() const;

  /// Whether the planner goes by an objective.
  [[nodiscard]] bool optimises() const;

  /// Calls `use` on the grid or the scene.
  template <std::invocable<const wend::Scene&> Use>
  std::invoke_result_t<const Use&, const wend::Scene&> with_world(const Use& use) const {
    return grid() != nullptr ? use(*grid()) : use(std::get<wend::Problem>(world).scene);
  }

  World world;  ///< With the keep-out zones among its obstacles.
  wend::Robot robot;
  wend::Preferences preferences;
  wend::Place start;
  wend::Place goal;
  std::string planner;
};

}  // namespace cli
