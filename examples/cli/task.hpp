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

/// A flag's numbers, between commas. `form` shows what it should look like.
std::vector<double> numbers_of(const std::string& flag, const std::string& text, const std::string& form,
                               std::size_t least, std::size_t most);

/// What the file asks for, with the flags on top.
struct Task {
  Task(const Arguments& arguments, World read);

  [[nodiscard]] const wend::OccupancyGrid* grid() const { return std::get_if<wend::OccupancyGrid>(&world); }
  [[nodiscard]] bool is_car() const { return robot.vehicle != wend::Vehicle::point; }
  [[nodiscard]] double turning_radius() const { return robot.turning_radius.value_or(0); }
  [[nodiscard]] wend::Box bounds() const;
  [[nodiscard]] Checker checker() const;

  /// Why there is no path, for a person.
  [[nodiscard]] std::string explain(wend::Status status) const;

  World world;
  wend::Robot robot;
  wend::Place start;
  wend::Place goal;
  std::string planner;
};

}  // namespace cli
