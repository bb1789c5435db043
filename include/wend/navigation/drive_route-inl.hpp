#pragma once

#include <cmath>

#include "wend/navigation/detail/execution/driving_rules.hpp"
#include "wend/navigation/drive_route.hpp"

namespace wend {

WEND_INLINE double tracking_allowance(const Robot& robot, const DriveOptions& drive) {
  constexpr double deviations = 5;    // An error of more is too rare to be seen in a long drive.
  constexpr double steps_in_lag = 8;  // Holding a command for a step cuts a curve by at most this share of the step.
  const DriveOptions options = detail::options_for(robot, drive);
  const double dt = options.simulation.dt;
  const double gain = detail::stable_gain(options, detail::tracking_gain);
  const double speed = detail::with_headroom(options).max_speed;
  // A car's noise is on its steering too, which counts with the square of the speed.
  const double steering = robot.is_car() ? speed * speed / (options.limits.turning_radius * gain * std::sqrt(2.0)) : 0;
  return deviations * options.simulation.noise * std::hypot(1, steering) * std::sqrt(dt / (2 * gain)) +
         speed * dt / steps_in_lag;
}

WEND_INLINE DriveResult drive(const Navigator& navigator, const Route& route, DriveOptions options) {
  const Robot& robot = navigator.robot();
  options = detail::options_for(robot, options);
  if (!route) return {.status = route.status};
  const RobotChecker& checker = navigator.checker();
  if (robot.is_car()) return detail::drive_curves(checker, route.path, options, {});

  const Path<Curve> path{detail::with_turns(route.path, options.start_heading, options.goal_heading)};
  if (navigator.first_blocked(route)) return {.status = Status::no_path};
  if (!checker.is_free(path.motions().front())) return {.status = Status::invalid_start};
  if (!checker.is_free(path.motions().back())) return {.status = Status::invalid_goal};
  return detail::drive_curves(checker, path, options,
                              {.may_reverse = !robot.is_forward_only(),
                               .settles = detail::can_settle(navigator, path.to()),
                               .heading_matters = robot.has_heading() || options.goal_heading});
}

}  // namespace wend
