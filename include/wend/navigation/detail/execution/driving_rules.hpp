#pragma once

#include <optional>
#include <vector>

#include "wend/control/drive.hpp"
#include "wend/navigation/navigator.hpp"
#include "wend/steering/differential_drive.hpp"

namespace wend::detail {

/// The options for a drive, with the robot's own turning radius and within its own limits.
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

/// A path's curves, with turns in place from and to any headings that are given.
[[nodiscard]] inline std::vector<Curve> with_turns(const Path<Curve>& path, std::optional<double> first,
                                                   std::optional<double> last) {
  constexpr double least_turn = 1e-6;  // In radians. A smaller difference is rounding error.
  const auto turn = [](const Point& place, double from, double to) {
    return DifferentialDrive{1}.connect(pose_at(place, from), pose_at(place, to));
  };
  const auto differs = [](std::optional<double> heading, const Pose& end) {
    return heading && absolute_angle(*heading - end.heading) > least_turn;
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

/// Whether the pose controller may correct the last error at the goal. It may reverse, and turn the robot to any
/// heading, a little way from the goal.
[[nodiscard]] inline bool can_settle(const Navigator& navigator, const Pose& goal) {
  constexpr double stray_share = 1.0 / 8;  // Of the body's reach: more than the error that tracking leaves.
  const Robot& robot = navigator.robot();
  return !robot.is_car() && !robot.is_forward_only() &&
         navigator.checker()
             .grown(robot.footprint ? stray_share * robot.reach() : 0)
             .is_free(Curve{spin(goal, 2 * pi, 1)});
}

}  // namespace wend::detail
