#pragma once

#include <cmath>

#include "wend/navigation/follower_types.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend::detail::following {

/// Limits, with the robot's own turning radius and within its own limits.
[[nodiscard]] inline RobotLimits limits_for(const Robot& robot, RobotLimits limits) {
  const double radius = robot.turning_radius.value_or(0);
  require(limits.turning_radius == 0 || limits.turning_radius == radius, "limits: turning_radius",
          limits.turning_radius, "the robot's own, or left at 0");
  require_limits(limits);
  limits.turning_radius = radius;
  limits.max_lateral_acceleration =
      min_of(limits.max_lateral_acceleration, robot.max_lateral_acceleration.value_or(infinity));
  limits.max_curvature_rate = min_of(limits.max_curvature_rate, robot.max_curvature_rate.value_or(infinity));
  if (radius == 0) require_no_curvature_rate_limit(limits);
  return limits;
}

/// A robot as the follower's parts see it: its limits, and the lengths and times that they derive their gains from.
struct FollowingModel {
  /// In seconds: what a robot may lag beyond its stated delay. The gains leave a margin for twice as much.
  static constexpr double unknown_lag = 0.2;

  RobotLimits limits;   ///< The robot's own.
  RobotLimits planned;  ///< Those that following the route may use. The rest is left to feedback.
  double delay;
  double size;            ///< About the body's reach. Every other length is a share of it.
  double crawl;           ///< The speed where there is next to no clearance.
  double least_easing;    ///< How far the robot may cut inside its route to ease into a turn: anywhere,
  double most_easing;     ///< and in the open.
  double stop_tolerance;  ///< How near a stop it must come.
  double period = 0;      ///< Between the last two ticks.

  FollowingModel(const Navigator& navigator, const FollowerOptions& options)
      : limits{limits_for(navigator.robot(), options.limits)}, planned{limits}, delay{options.delay} {
    constexpr double share = 0.8;  // Of a limit.
    constexpr double turning_share =
        0.65;                             // Changes of speed and of curvature both take from the angular acceleration.
    constexpr double longest_delay = 60;  // In seconds.
    require(delay >= 0 && delay <= longest_delay, "delay", delay, "between 0 and 60 seconds");
    require(options.speed > 0, "speed", options.speed, "positive");
    require_non_negative("arrival: distance", options.arrival.distance);
    require_non_negative("arrival: angle", options.arrival.angle);
    require_non_negative("replan_rate", options.replan_rate);
    planned = {min_of(limits.max_speed, options.speed),
               share * limits.max_turn_rate,
               share * limits.max_acceleration,
               limits.turning_radius,
               share * limits.max_lateral_acceleration,
               share * limits.max_curvature_rate,
               turning_share * limits.max_turn_acceleration};
    // A point is taken to be as large as the distance that it goes in half a second.
    size = navigator.robot().reach() > 0 ? max_of(navigator.robot().reach(), planned.max_speed * unknown_lag / 2)
                                         : planned.max_speed / 2;
    const double precision = std::clamp(options.arrival.distance, size / 100, size / 2);
    crawl = min_of(planned.max_speed / 5, size / 4);
    least_easing = precision / 40;
    const Robot& robot = navigator.robot();
    const double width = robot.footprint ? box_around(*robot.footprint).size().y() : 2 * size;
    most_easing = min_of(size / 10, width / 16);  // So a waypoint is passed well within a quarter of the width.
    stop_tolerance = precision / 40;
  }

  [[nodiscard]] bool is_car() const { return limits.turning_radius > 0; }

  /// The time constant with which an error along the route, or of a turn in place, decays.
  [[nodiscard]] double response_time() const { return 1.5 * unknown_lag + period + delay / 4; }

  /// The deceleration that is planned for on an arc.
  [[nodiscard]] double braking(double curvature) const {
    return min_of(planned.max_acceleration, planned.max_turn_acceleration / std::abs(curvature));
  }

  /// The highest speed from which the robot, after its response time, can brake to `later` within a distance. It serves
  /// for angles too.
  [[nodiscard]] double approach_speed(double distance, double later, double deceleration) const {
    const double time = response_time();
    if (distance <= later * time) return later;
    if (deceleration == infinity) return distance / time;
    return std::sqrt(square(deceleration * time) + later * later + 2 * deceleration * distance) - deceleration * time;
  }

  /// The distance within which that stops it from a speed.
  [[nodiscard]] double stopping_distance(double speed, double deceleration) const {
    return speed * (response_time() + speed / (2 * deceleration));
  }
};

}  // namespace wend::detail::following
