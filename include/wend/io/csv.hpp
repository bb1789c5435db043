#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "wend/control/simulate.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/trajectory/flatness.hpp"

// Tables with a header row and numbers at full precision, for `write_file`.
namespace wend {
namespace detail {

inline void append_row(std::string& table, std::initializer_list<double> values) {
  for (const double value : values) table += to_text(value) + ',';
  table.back() = '\n';
}

}  // namespace detail

[[nodiscard]] inline std::string to_csv(const std::vector<Point>& points) {
  std::string table = "x,y\n";
  for (const Point& point : points) detail::append_row(table, {point.x(), point.y()});
  return table;
}

[[nodiscard]] inline std::string to_csv(const std::vector<Pose>& poses) {
  std::string table = "x,y,heading\n";
  for (const Pose& pose : poses) detail::append_row(table, {pose.x, pose.y, pose.heading});
  return table;
}

[[nodiscard]] inline std::string to_csv(const std::vector<TrajectoryState>& states) {
  std::string table = "t,x,y,heading,vx,vy,ax,ay\n";
  for (const TrajectoryState& s : states) detail::append_row(table, {s.t, s.x, s.y, s.heading, s.vx, s.vy, s.ax, s.ay});
  return table;
}

[[nodiscard]] inline std::string to_csv(const std::vector<SimulatedStep>& steps) {
  std::string table = "t,x,y,heading,speed,turn_rate\n";
  for (const auto& [t, pose, command] : steps)
    detail::append_row(table, {t, pose.x, pose.y, pose.heading, command.speed, command.turn_rate});
  return table;
}

}  // namespace wend
