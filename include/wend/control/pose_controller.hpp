#pragma once

#include <cmath>

#include "wend/control/command.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend {

/// The gains of a `PoseController`, with the symbols that its paper uses.
struct PoseGains {
  double distance = 1;      ///< k₁, on the distance to the goal.
  double bearing = 1;       ///< k₂, on the bearing of the goal.
  double heading = 1;       ///< k₃, on the goal's heading.
  double tolerance = 0.01;  ///< Within this distance of the goal, the robot turns in place.
};

/// Pose stabilisation for a differential drive, by a Lyapunov law in polar coordinates (Aicardi, Casalino, Bicchi and
/// Balestrino, 1995). It ignores obstacles, but never moves away from the goal.
class PoseController {
 public:
  /// Its commands keep within the limits.
  explicit PoseController(const Pose& goal, const RobotLimits& limits = {}, const PoseGains& gains = {})
      : goal_{goal}, limits_{detail::require_limits(limits)}, gains_{gains} {
    for (const double coordinate : {goal.x, goal.y, goal.heading})
      detail::require_finite("PoseController: the goal", coordinate);
    for (const double gain : {gains.distance, gains.bearing, gains.heading})
      detail::require_positive("PoseController: a gain", gain);
    detail::require_positive("PoseController: tolerance", gains.tolerance);
  }

  /// The pose that it brings the robot to.
  [[nodiscard]] const Pose& goal() const { return goal_; }

  /// The command for a robot at a pose.
  Command operator()(const Pose& pose, double /*t*/ = 0, double /*dt*/ = 0) {
    constexpr double hysteresis = 2;  // In tolerances: the sideways drift at which the robot has no longer arrived.
    const Point offset = detail::unrotated(goal_.position() - pose.position(), detail::direction(pose.heading));
    // Very near the goal, its bearing is mostly noise, and steering by it would lose the heading. The error along the
    // heading is still corrected there, so only sideways drift ends this mode.
    arrived_ = arrived_ ? std::abs(offset.y()) <= hysteresis * gains_.tolerance : offset.norm() <= gains_.tolerance;
    const double speed = detail::closing_speed(offset.x(), gains_.distance, limits_.max_acceleration);
    if (arrived_) return saturate({speed, gains_.bearing * wrap_angle(goal_.heading - pose.heading)}, limits_);

    const double alpha = detail::angle_of(offset);
    const double gain = offset.x() == 0 ? gains_.distance : speed / offset.x();
    const double delta = wrap_angle(pose.heading + alpha - goal_.heading);
    return saturate({speed, gains_.bearing * alpha +
                                gain * detail::sinc(alpha) * std::cos(alpha) * (alpha + gains_.heading * delta)},
                    limits_);
  }

 private:
  Pose goal_;
  RobotLimits limits_;
  PoseGains gains_;
  bool arrived_ = false;
};

}  // namespace wend
