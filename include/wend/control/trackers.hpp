#pragma once

#include <cmath>
#include <concepts>

#include "wend/control/command.hpp"
#include "wend/trajectory/flatness.hpp"

namespace wend {

/// A trajectory tracker. It is called once a step with the robot's pose, the reference state and the step's length.
template <typename T>
concept Tracker =
    std::copyable<T> && requires(T& tracker, const Pose& pose, const TrajectoryState& reference, double dt) {
      { tracker(pose, reference, dt) } -> std::same_as<Command>;
    };

/// Trajectory tracking by dynamic feedback linearisation (Oriolo, De Luca and Vendittelli, 2002), with a PD law on each
/// axis. It is singular at rest, so it suits a reference that keeps moving forwards.
class FlatTracker {
 public:
  /// `position_gain` is the proportional gain, and `velocity_gain` the derivative gain.
  explicit FlatTracker(const RobotLimits& limits = {}, double position_gain = 2, double velocity_gain = 2)
      : limits_{detail::require_limits(limits)},
        position_gain_{detail::require_positive("position_gain", position_gain)},
        velocity_gain_{detail::require_positive("velocity_gain", velocity_gain)} {}

  /// The command that brings a robot at a pose towards the reference.
  Command operator()(const Pose& pose, const TrajectoryState& reference, double dt) {
    if (speed_ < min_speed) speed_ = detail::max_of(std::abs(reference.speed()), min_speed);
    const Point facing = detail::direction(pose.heading);
    const Point wanted = Point{reference.ax, reference.ay} +
                         position_gain_ * (reference.pose().position() - pose.position()) +
                         velocity_gain_ * (Point{reference.vx, reference.vy} - speed_ * facing);
    const Command command =
        saturate({speed_ + wanted.dot(facing) * dt, detail::cross(facing, wanted) / speed_}, limits_);
    speed_ = command.speed;  // Keeping the saturated speed prevents wind-up.
    return command;
  }

 private:
  static constexpr double min_speed = 1e-4;  ///< In units a second. It keeps the law away from its singularity.

  RobotLimits limits_;
  double position_gain_;
  double velocity_gain_;
  double speed_ = 0;
};

/// Trajectory tracking by feedback on the error in the robot's frame (Kanayama, Kimura, Miyazaki and Noguchi, 1990). It
/// also works at rest, in reverse and in a turn in place.
class KanayamaTracker {
 public:
  /// `gain` is the rate at which errors decay, per second; keep it under 0.4 / dt. At low speed a
  /// sideways error decays over `settling_distance` instead.
  explicit KanayamaTracker(const RobotLimits& limits = {}, double gain = 2, double settling_distance = 0.25)
      : limits_{detail::require_limits(limits)},
        gain_{detail::require_positive("gain", gain)},
        settling_distance_{detail::require_positive("settling_distance", settling_distance)} {}

  /// The command that brings a robot at a pose towards the reference.
  Command operator()(const Pose& pose, const TrajectoryState& reference, double /*dt*/) const {
    const Point error =
        detail::unrotated(reference.pose().position() - pose.position(), detail::direction(pose.heading));
    const double turn = wrap_angle(reference.heading - pose.heading);
    const double speed = reference.speed();
    // The sideways error is critically damped over this distance.
    const double distance =
        detail::max_of(settling_distance_, std::abs(speed) / gain_, steering_lag_distance(speed, error.y(), turn));
    const double steer =
        speed * detail::sinc(turn) * error.y() / (distance * distance) + 2 * std::abs(speed) / distance * turn;
    constexpr double feedback_share = 0.25;  // Of the acceleration limit. The reference may be using the rest.
    const double command =
        speed * std::cos(turn) + detail::closing_speed(error.x(), gain_, feedback_share * limits_.max_acceleration);
    if (limits_.turning_radius == 0)
      return saturate(
          {command, reference.turn_rate + steer + detail::max_of(gain_ - 2 * std::abs(speed) / distance, 0.0) * turn},
          limits_);
    // A car turns only by moving, so its command is a curvature.
    const double curvature = speed == 0 ? reference.curvature : (reference.turn_rate + steer) / speed;
    return saturate({command, command * curvature, curvature}, limits_);
  }

 private:
  /// The least distance over which steering with a limited rate can correct these errors. Over a shorter one it would
  /// lag and overshoot.
  [[nodiscard]] double steering_lag_distance(double speed, double aside, double turn) const {
    constexpr double safety_factor = 8;  // The correction asks for only about an eighth of the curvature rate.
    const double lag = safety_factor * std::abs(speed) / limits_.max_curvature_rate;
    return detail::max_of(std::cbrt(lag * std::abs(aside)), std::sqrt(lag * std::abs(turn)));
  }

  RobotLimits limits_;
  double gain_;
  double settling_distance_;
};

}  // namespace wend
