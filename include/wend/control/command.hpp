#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include "wend/geometry/curve.hpp"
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

/// The command nearest to `wanted` that a robot can carry out in the step after `last`. Acceleration is limited after
/// saturation, because saturation may lower the speed by any amount.
[[nodiscard]] inline Command attainable_command(const Command& wanted, const Command& last, const RobotLimits& limits,
                                                double dt) {
  const auto held_to = [](double value, double centre, double most) {
    return std::clamp(value, centre - most, centre + most);
  };
  const Command command = saturate(wanted, limits);
  const double turn_change = limits.max_turn_acceleration * dt;
  if (limits.turning_radius == 0) {
    const double slowest_turn = max_of(std::abs(last.turn_rate) - turn_change, 0.0);
    const double speed = held_to(held_to(command.speed, last.speed, limits.max_acceleration * dt), 0,
                                 limits.max_lateral_acceleration / slowest_turn);
    return {speed, held_to(held_to(command.turn_rate, 0, limits.max_lateral_acceleration / std::abs(speed)),
                           last.turn_rate, turn_change)};
  }
  // A car's speed is limited by the least curvature that its steering can surely reach in this step. The last step kept
  // the limits, so this never forces it to brake.
  const double steering_change = limits.max_curvature_rate * dt;
  const double least_curvature = max_of(std::abs(last.curvature) - (turn_change < infinity ? 0 : steering_change), 0.0);
  const double speed_change = min_of(limits.max_acceleration * dt, turn_change / std::abs(last.curvature));
  const double speed = held_to(held_to(command.speed, last.speed, speed_change), 0, top_speed(limits, least_curvature));
  double curvature = held_to(command.curvature, 0, top_curvature(limits, speed));
  if (speed != 0) curvature = held_to(curvature * speed, last.turn_rate, turn_change) / speed;
  curvature = held_to(held_to(curvature, 0, 1 / limits.turning_radius), last.curvature, steering_change);
  return {speed, held_to(speed * curvature, 0, limits.max_turn_rate), curvature};
}

/// The curve that a command drives in one step.
[[nodiscard]] inline Curve curve_of_step(const Pose& pose, const Command& command, double dt) {
  constexpr double spin_radius = 1e-7;  // In the world's units. A turn in place is an arc too small to matter.
  const double travel =
      std::copysign(max_of(std::abs(command.speed), spin_radius * std::abs(command.turn_rate)), command.speed);
  return Curve{Piece{pose, std::abs(travel) * dt, travel == 0 ? 0 : command.turn_rate / travel,
                     travel < 0 ? Gear::reverse : Gear::forward}};
}

}  // namespace detail

/// A feedback controller. It is called once a step with the robot's pose, the time and the step's length in seconds.
template <typename C>
concept Controller = requires(C& controller, const Pose& pose, double seconds) {
  { controller(pose, seconds, seconds) } -> std::same_as<Command>;
};

}  // namespace wend
