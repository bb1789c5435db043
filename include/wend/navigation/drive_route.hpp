#pragma once

#include <utility>
#include <vector>

#include "wend/control/drive.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

/// Times a route and simulates the navigator's robot driving it. The limits' turning radius is the robot's own, and a
/// route needs no `alpha` or `margin`. A route that is not solved gives its status.
inline DriveResult drive(const Navigator& navigator, const Route& route, DriveOptions options = {}) {
  const Robot& robot = navigator.robot();
  const double radius = robot.turning_radius.value_or(0);
  detail::require(options.limits.turning_radius == 0 || options.limits.turning_radius == radius,
                  "limits: turning_radius", options.limits.turning_radius, "the robot's own, or left at 0");
  options.limits.turning_radius = radius;
  detail::require_drive_options(options);
  if (!route) return {.status = route.status};
  const RobotChecker& checker = navigator.checker();
  if (robot.is_car()) return detail::drive_curves(checker, route.path, options, {});

  std::vector<Curve> curves = route.path.motions();
  const auto turn = [&](const Pose& from, double heading) {
    return DifferentialDrive{1}.connect(from, detail::pose_at(from.position(), heading));
  };
  if (const Pose first = route.path.from(); options.start_heading)
    curves.insert(curves.begin(), turn(detail::pose_at(first.position(), *options.start_heading), first.heading));
  if (options.goal_heading) curves.push_back(turn(route.path.to(), *options.goal_heading));
  if (!checker.is_free(curves.front())) return {.status = Status::invalid_start};
  if (!checker.is_free(curves.back())) return {.status = Status::invalid_goal};

  // Settling turns the robot every way, a little way from the goal.
  const RobotChecker wider = checker.grown(robot.footprint ? robot.reach() / 8 : 0);
  const bool settles = wider.is_free(Curve{detail::spin(curves.back().to(), 2 * pi, 1)});
  return detail::drive_curves(checker, Path{std::move(curves)}, options,
                              {settles, robot.has_heading() || options.goal_heading});
}

}  // namespace wend
