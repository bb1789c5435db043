#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <vector>

#include "wend/arms/joint_trajectory.hpp"
#include "wend/control/simulate.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/trajectory/flatness.hpp"

// Writers of CSV tables, for `write_file`. Each table has a header row, and numbers at full precision.
namespace wend {
namespace detail {

inline void append_row(std::string& table, std::initializer_list<double> values) {
  for (const double value : values) table += to_text(value) + ',';
  table.back() = '\n';
}

inline void append_values(std::string& table, const VectorX& values, std::size_t columns) {
  require(static_cast<std::size_t>(values.size()) == columns, "to_csv: the number of values in a state",
          static_cast<double>(values.size()), "that of the joints");
  for (const double value : values) table += to_text(value) + ',';
}

/// Appends a heading for each name, quoted as in RFC 4180. A heading that a spreadsheet would take for a formula gets
/// an apostrophe in front.
inline void append_headings(std::string& table, const std::vector<std::string>& names, const std::string& suffix = "") {
  require(!names.empty(), "to_csv: the number of joints", 0, "at least 1");
  for (const std::string& name : names) {
    std::string cell = name.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char letter : name + suffix) cell.append(letter == '"' ? 2 : 1, letter);
    table += (cell.find_first_of(",;\"\r\n") == std::string::npos ? cell : '"' + cell + '"') + ',';
  }
}

}  // namespace detail

/// A CSV table of points, with the columns `x,y`.
[[nodiscard]] inline std::string to_csv(const std::vector<Point>& points) {
  std::string table = "x,y\n";
  for (const Point& point : points) detail::append_row(table, {point.x(), point.y()});
  return table;
}

/// A CSV table of poses, with the columns `x,y,heading`.
[[nodiscard]] inline std::string to_csv(const std::vector<Pose>& poses) {
  std::string table = "x,y,heading\n";
  for (const Pose& pose : poses) detail::append_row(table, {pose.x, pose.y, pose.heading});
  return table;
}

/// A CSV table of a trajectory, with the columns `t,x,y,heading,vx,vy,ax,ay`.
[[nodiscard]] inline std::string to_csv(const std::vector<TrajectoryState>& states) {
  std::string table = "t,x,y,heading,vx,vy,ax,ay\n";
  for (const TrajectoryState& s : states) detail::append_row(table, {s.t, s.x, s.y, s.heading, s.vx, s.vy, s.ax, s.ay});
  return table;
}

/// A CSV table of a simulated drive, with the columns `t,x,y,heading,speed,turn_rate`.
[[nodiscard]] inline std::string to_csv(const std::vector<SimulatedStep>& steps) {
  std::string table = "t,x,y,heading,speed,turn_rate\n";
  for (const auto& [t, pose, command] : steps)
    detail::append_row(table, {t, pose.x, pose.y, pose.heading, command.speed, command.turn_rate});
  return table;
}

/// A CSV table of an arm's configurations, with a column for each joint.
[[nodiscard]] inline std::string to_csv(const std::vector<std::string>& joints, const std::vector<VectorX>& states) {
  std::string table;
  detail::append_headings(table, joints);
  for (const VectorX& state : states) {
    table.back() = '\n';
    detail::append_values(table, state, joints.size());
  }
  table.back() = '\n';
  return table;
}

/// A CSV table of an arm's trajectory. The columns are the time, and then the positions, the velocities and the
/// accelerations of all joints.
[[nodiscard]] inline std::string to_csv(const std::vector<std::string>& joints, const JointTrajectory& trajectory) {
  std::string table = "t,";
  for (const char* const suffix : {"", "_velocity", "_acceleration"}) detail::append_headings(table, joints, suffix);
  for (const JointSample& sample : trajectory) {
    table.back() = '\n';
    table += detail::to_text(sample.t) + ',';
    for (const VectorX* const values : {&sample.position, &sample.velocity, &sample.acceleration})
      detail::append_values(table, *values, joints.size());
  }
  table.back() = '\n';
  return table;
}

}  // namespace wend
