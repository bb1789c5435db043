#pragma once

#include <cmath>

#include "wend/navigation/detail/following/following_model.hpp"

namespace wend::detail::following {

/// Whether a robot that holds a command for a tick, lags, and then brakes along the same arc touches nothing. This is
/// the test of an admissible velocity in the dynamic window approach (Fox, Burgard and Thrun, 1997).
///
/// It must also end no nearer to anything than `room`, or than it now is.
[[nodiscard]] inline bool can_stop(const FollowingModel& model, const RobotChecker& checker, const Pose& pose,
                                   const Command& command, double room) {
  constexpr double grazing = 0.02;  // In radians. Noise alone turns a robot so far towards a wall that it runs along.
  const double braking_time = max_of(std::abs(command.speed) / model.limits.max_acceleration,
                                     std::abs(command.turn_rate) / model.limits.max_turn_acceleration);
  const Curve arc = curve_of_step(pose, command, model.period + FollowingModel::unknown_lag + braking_time / 2);
  if (!checker.is_free(arc)) return false;
  const double last = room > 0 ? checker.gap(arc.to(), room) : 0;
  return last >= room || last >= checker.gap(pose, room) - grazing * arc.length();
}

}  // namespace wend::detail::following
