#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include "wend/trajectory/robot_limits.hpp"

namespace wend {

/// What a controller tells a wheeled robot to do.
struct Command {
  double speed = 0;      ///< Negative in reverse.
  double turn_rate = 0;  ///< In radians a second, to the left.
  double curvature = 0;  ///< A car's steering, which counts only while its speed is 0.
};

/// The nearest command within the limits on speed, turning and lateral acceleration. Speed and turn rate are scaled
/// together, which keeps the curvature.
[[nodiscard]] inline Command saturate(Command command, const RobotLimits& limits) {
  if (limits.turning_radius > 0) {
    const double full_lock = std::abs(command.speed) / limits.turning_radius;
    command.turn_rate = std::clamp(command.turn_rate, -full_lock, full_lock);
    const double curvature = command.speed == 0 ? command.curvature : command.turn_rate / command.speed;
    command.curvature = std::clamp(curvature, -1 / limits.turning_radius, 1 / limits.turning_radius);
  }
  const double excess = detail::max_of(
      1.0, std::abs(command.speed) / limits.max_speed, std::abs(command.turn_rate) / limits.max_turn_rate,
      std::sqrt(std::abs(command.speed * command.turn_rate) / limits.max_lateral_acceleration));
  return {std::clamp(command.speed / excess, -limits.max_speed, limits.max_speed),
          std::clamp(command.turn_rate / excess, -limits.max_turn_rate, limits.max_turn_rate), command.curvature};
}

namespace detail {

/// The speed at which to close a gap. It is `gain` times the gap, but no more than half of the deceleration `braking`
/// can stop within the gap.
[[nodiscard]] inline double closing_speed(double gap, double gain, double braking) {
  if (gap == 0) return 0;
  return std::copysign(min_of(gain * std::abs(gap), std::sqrt(braking * std::abs(gap))), gap);
}

}  // namespace detail

/// A feedback controller. It is called once a step with the robot's pose, the time and the step's length in seconds.
template <typename C>
concept Controller = requires(C& controller, const Pose& pose, double seconds) {
  { controller(pose, seconds, seconds) } -> std::same_as<Command>;
};

}  // namespace wend
