#pragma once

#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "wend/control/drive.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

namespace detail {

/// The options, with the robot's own turning radius, and within its own limits.
[[nodiscard]] inline DriveOptions options_for(const Robot& robot, DriveOptions options) {
  const double radius = robot.turning_radius.value_or(0);
  require(options.limits.turning_radius == 0 || options.limits.turning_radius == radius, "limits: turning_radius",
          options.limits.turning_radius, "the robot's own, or left at 0");
  options.limits.turning_radius = radius;
  RobotLimits& limits = options.limits;
  limits.max_lateral_acceleration =
      min_of(limits.max_lateral_acceleration, robot.max_lateral_acceleration.value_or(infinity));
  limits.max_curvature_rate = min_of(limits.max_curvature_rate, robot.max_curvature_rate.value_or(infinity));
  require_drive_options(options);
  return options;
}

/// A path's curves, with turns on the spot from and to any headings that are given.
[[nodiscard]] inline std::vector<Curve> with_turns(const Path<Curve>& path, std::optional<double> first,
                                                   std::optional<double> last) {
  const auto turn = [](const Point& place, double from, double to) {
    return DifferentialDrive{1}.connect(pose_at(place, from), pose_at(place, to));
  };
  const auto differs = [](std::optional<double> heading, const Pose& end) {
    return heading && absolute_angle(*heading - end.heading) > 1e-6;
  };
  // A disc that is there already need not face along its path.
  if (differs(first, path.from()) && path.length() < 1e-9)
    return {turn(path.to().position(), first.value_or(0), last.value_or(first.value_or(0)))};
  std::vector<Curve> curves = path.motions();
  if (differs(first, path.from()))
    curves.insert(curves.begin(), turn(path.from().position(), first.value_or(0), path.from().heading));
  if (differs(last, path.to())) curves.push_back(turn(path.to().position(), path.to().heading, last.value_or(0)));
  return curves;
}

/// Settling turns the robot every way, a little way from the goal.
[[nodiscard]] inline bool can_settle(const Navigator& navigator, const Pose& goal) {
  const Robot& robot = navigator.robot();
  return !robot.is_car() &&
         navigator.checker().grown(robot.footprint ? robot.reach() / 8 : 0).is_free(Curve{spin(goal, 2 * pi, 1)});
}

}  // namespace detail

/// How far a robot may stray from its route in such a drive, if its wheel can answer the noise: five standard
/// deviations of what tracking leaves of the noise, and a share of a step. It suits `RouteOptions::padding`.
[[nodiscard]] inline double tracking_allowance(const Robot& robot, const DriveOptions& drive) {
  const DriveOptions options = detail::options_for(robot, drive);
  const double dt = options.simulation.dt;
  const double gain = detail::gain_for(options, 2);
  const double speed = detail::with_headroom(options).max_speed;
  // A car's noise is on its steering too, which counts with the square of the speed.
  const double steering = robot.is_car() ? speed * speed / (options.limits.turning_radius * gain * std::sqrt(2.0)) : 0;
  return 5 * options.simulation.noise * std::hypot(1, steering) * std::sqrt(dt / (2 * gain)) + speed * dt / 8;
}

/// Times a route and simulates the navigator's robot driving it. The limits' turning radius is the robot's own, and a
/// route needs no `alpha` or `margin`. A route that is not solved gives its status.
inline DriveResult drive(const Navigator& navigator, const Route& route, DriveOptions options = {}) {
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
                              {detail::can_settle(navigator, path.to()), robot.has_heading() || options.goal_heading});
}

}  // namespace wend
