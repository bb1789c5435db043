#pragma once

#include <cmath>

#include "wend/core/state.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/geometry/piece.hpp"

namespace wend {

/// The state of a unicycle (ẋ = V cos θ, ẏ = V sin θ, θ̇ = ω) at one time. The model is differentially flat: while it
/// moves, the derivatives of its position determine its heading and its controls, and the other way round.
struct TrajectoryState {
  double t = 0;          ///< In seconds.
  double x = 0;          ///< In the world.
  double y = 0;          ///< In the world.
  double heading = 0;    ///< θ, in radians.
  double vx = 0;         ///< ẋ
  double vy = 0;         ///< ẏ
  double ax = 0;         ///< ẍ
  double ay = 0;         ///< ÿ
  double turn_rate = 0;  ///< ω. It is stored because a turn in place does not show in the position.
  double curvature = 0;  ///< ω / V. It is stored because a car that stands can still steer.

  /// The position and the heading.
  [[nodiscard]] Pose pose() const { return {x, y, heading}; }

  /// The speed V, which is negative in reverse.
  [[nodiscard]] double speed() const { return Point{vx, vy}.dot(detail::direction(heading)); }

  /// The acceleration dV/dt along the heading.
  [[nodiscard]] double acceleration() const { return Point{ax, ay}.dot(detail::direction(heading)); }

  /// The state with a position and its derivatives. At rest, the heading is the direction in which the robot is about
  /// to move.
  [[nodiscard]] static TrajectoryState from_flat(double t, const Point& position, const Point& velocity,
                                                 const Point& acceleration, Gear gear = Gear::forward) {
    const double squared_speed = velocity.squaredNorm();
    const Point ahead = detail::sign(gear) * (squared_speed > 0 ? velocity : acceleration);
    const double turning = squared_speed > 0 ? detail::cross(velocity, acceleration) / squared_speed : 0;
    return {t,
            position.x(),
            position.y(),
            wrap_angle(detail::angle_of(ahead)),
            velocity.x(),
            velocity.y(),
            acceleration.x(),
            acceleration.y(),
            turning,
            turning == 0 ? 0 : detail::sign(gear) * turning / std::sqrt(squared_speed)};
  }

  /// The state with a pose, a speed V, a turn rate ω and an acceleration dV/dt.
  [[nodiscard]] static TrajectoryState from_controls(double t, const Pose& pose, double speed, double turn_rate,
                                                     double acceleration = 0) {
    const Point facing = detail::direction(pose.heading);
    const Point change = detail::rotated({acceleration, speed * turn_rate}, facing);
    return {
        t,          pose.x,     pose.y,    wrap_angle(pose.heading),          speed * facing.x(), speed * facing.y(),
        change.x(), change.y(), turn_rate, speed == 0 ? 0 : turn_rate / speed};
  }
};

namespace detail {

[[nodiscard]] inline TrajectoryState with_curvature(TrajectoryState state, double curvature) {
  state.curvature = curvature;
  return state;
}

}  // namespace detail

}  // namespace wend
