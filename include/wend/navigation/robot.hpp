#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "wend/geometry/polygon.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {

/// How a robot moves.
enum class Vehicle : std::uint8_t {
  point,         ///< Any way, whichever way it faces.
  dubins,        ///< As a car that only goes forwards.
  reeds_shepp,   ///< As a car that reverses too.
  left_only,     ///< As a car that only goes forwards, and cannot turn right.
  differential,  ///< Along its heading, and it turns on the spot.
};

/// As files and the command spell them, in the order of `Vehicle`.
inline constexpr std::array<std::string_view, 5> vehicle_names{"point", "dubins", "reeds-shepp", "left-only",
                                                               "differential"};

/// A robot in the plane, as a value: how it moves, and its shape.
struct Robot {
  Vehicle vehicle = Vehicle::point;        ///< How it moves.
  std::optional<double> turning_radius{};  ///< A car's tightest.
  double radius = 0;                       ///< Of a round body.
  std::optional<Polygon> footprint{};      ///< Any other body, with x forwards and y to the left.
  /// The most that a car's curvature may change in a unit of length, but at a cusp. Without it, the curvature may jump.
  std::optional<double> sharpness{};
  /// For driving: as in `RobotLimits`.
  std::optional<double> max_lateral_acceleration{};
  std::optional<double> max_curvature_rate{};  ///< For driving: as in `RobotLimits`.

  /// Whether it has a turning radius.
  [[nodiscard]] bool is_car() const { return vehicle != Vehicle::point && vehicle != Vehicle::differential; }

  /// False only for a point or a disc that goes any way.
  [[nodiscard]] bool has_heading() const { return vehicle != Vehicle::point || footprint; }

  /// How far the body extends from the reference point.
  [[nodiscard]] double reach() const { return footprint ? enclosing_radius(*footprint) : radius; }
};

/// A position, and perhaps a heading.
struct Place {
  Point position;                   ///< Of the reference point.
  std::optional<double> heading{};  ///< In radians.

  /// With a heading of 0 if it has none.
  [[nodiscard]] Pose pose() const { return detail::pose_at(position, heading.value_or(0)); }
};

}  // namespace wend
