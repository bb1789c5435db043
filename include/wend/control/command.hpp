#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include "wend/trajectory/robot_limits.hpp"

namespace wend {

struct Command {
  double speed = 0;
  double turn_rate = 0;
};

/// The command within the limits on speed and turning. Both are scaled together, which keeps the curvature.
[[nodiscard]] inline Command saturate(Command command, const RobotLimits& limits) {
  if (limits.turning_radius > 0) {
    const double full_lock = std::abs(command.speed) / limits.turning_radius;
    command.turn_rate = std::clamp(command.turn_rate, -full_lock, full_lock);
  }
  const double excess = detail::max_of(1.0, std::abs(command.speed) / limits.max_speed,
                                       std::abs(command.turn_rate) / limits.max_turn_rate);
  return {std::clamp(command.speed / excess, -limits.max_speed, limits.max_speed),
          std::clamp(command.turn_rate / excess, -limits.max_turn_rate, limits.max_turn_rate)};
}

namespace detail {

/// The speed at which to close a gap: `gain` times it, but so that half of `braking` can stop within it.
[[nodiscard]] inline double closing_speed(double gap, double gain, double braking) {
  if (gap == 0) return 0;
  return std::copysign(min_of(gain * std::abs(gap), std::sqrt(braking * std::abs(gap))), gap);
}

}  // namespace detail

/// Called once a step with the robot's pose, the time and the step's length.
template <typename C>
concept Controller = requires(C& controller, const Pose& pose, double seconds) {
  { controller(pose, seconds, seconds) } -> std::same_as<Command>;
};

}  // namespace wend
