#pragma once

#include <optional>

#include "wend/geometry/polygon.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/navigation/vehicle.hpp"

namespace wend {

/// A robot in the plane, described at run time: how it moves, and its shape.
struct Robot {
  Vehicle vehicle = Vehicle::point;        ///< How it moves.
  std::optional<double> turning_radius{};  ///< A car's minimum turning radius.
  double radius = 0;                       ///< The radius of a round body.
  std::optional<Polygon> footprint{};      ///< Any other body, with x forwards and y to the left.
  /// The most that a car's curvature may change in a unit of length, except at a cusp. Without it, curvature may jump.
  std::optional<double> sharpness{};
  std::optional<double> max_lateral_acceleration{};  ///< A limit for driving, as in `RobotLimits`.
  std::optional<double> max_curvature_rate{};        ///< A limit for driving, as in `RobotLimits`.

  /// Whether its vehicle has a minimum turning radius.
  [[nodiscard]] bool is_car() const { return detail::model_of(vehicle).has_turning_radius; }

  /// Whether its vehicle moves in any direction, whichever way it faces.
  [[nodiscard]] bool is_holonomic() const { return detail::model_of(vehicle).is_holonomic; }

  /// False only for a holonomic point or disc.
  [[nodiscard]] bool has_heading() const { return !is_holonomic() || footprint; }

  /// Whether it can drive backwards. A holonomic robot with a footprint is driven as a differential drive, so it can.
  [[nodiscard]] bool can_reverse() const { return is_holonomic() ? has_heading() : detail::model_of(vehicle).reverses; }

  /// Whether it must never drive backwards.
  [[nodiscard]] bool is_forward_only() const { return !is_holonomic() && !can_reverse(); }

  /// How far the body extends from the reference point: its circumscribed radius.
  [[nodiscard]] double reach() const { return footprint ? enclosing_radius(*footprint) : radius; }
};

/// A position, and perhaps a heading.
struct Place {
  Point position{0, 0};             ///< Where the reference point is.
  std::optional<double> heading{};  ///< In radians.

  /// The pose, with a heading of 0 if there is none.
  [[nodiscard]] Pose pose() const { return detail::pose_at(position, heading.value_or(0)); }
};

}  // namespace wend
