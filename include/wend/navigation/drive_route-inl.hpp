#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "wend/navigation/detail/execution/follower_simulation.hpp"
#include "wend/navigation/drive_route.hpp"

namespace wend {

WEND_INLINE double tracking_allowance(const Robot& robot, const DriveOptions& drive) {
  constexpr double deviations = 5;       // An error of more is too rare to be seen in a long drive.
  constexpr double steps_in_lag = 8;     // Holding a command for a step cuts a curve by at most this share of the step.
  constexpr double pose_deviations = 3;  // Of the measured pose, whose noise the follower filters.
  const DriveOptions options = detail::options_for(robot, drive);
  const double dt = options.simulation.dt;
  const double gain = detail::stable_gain(options, detail::tracking_gain);
  const double speed = detail::with_headroom(options).max_speed;
  // A car's noise is on its steering too, which counts with the square of the speed.
  const double steering = robot.is_car() ? speed * speed / (options.limits.turning_radius * gain * std::sqrt(2.0)) : 0;
  return deviations * options.simulation.noise * std::hypot(1, steering) * std::sqrt(dt / (2 * gain)) +
         pose_deviations * options.simulation.pose_noise * std::hypot(1, robot.reach()) + speed * dt / steps_in_lag;
}

WEND_INLINE Journey drive(const Navigator& navigator, const Route& route, DriveOptions options) {
  options = detail::options_for(navigator.robot(), options);
  if (!route) return {{.status = route.status}};
  if (navigator.first_blocked(route)) return {{.status = Status::no_path}};
  const RobotChecker& checker = navigator.checker();
  const Pose start =
      detail::pose_at(route.path.from().position(), options.start_heading.value_or(route.path.from().heading));
  const Pose end = route.path.to();
  if (!navigator.robot().is_car() && !detail::can_turn(checker, start, route.path.from().heading))
    return {{.status = Status::invalid_start}};
  if (!navigator.robot().is_car() && !detail::can_turn(checker, end, options.goal_heading.value_or(end.heading)))
    return {{.status = Status::invalid_goal}};

  Route own = route;
  if (!own.goal) own.goal = RouteEnd{end};
  if (!navigator.robot().has_heading()) own.goal->heading.reset();
  if (options.goal_heading && !navigator.robot().is_car()) {
    std::vector<Curve> curves = own.path.motions();
    curves.emplace_back(detail::spin(end, wrap_angle(*options.goal_heading - end.heading),
                                     navigator.margin() + navigator.robot().reach()));
    own.path = Path{std::move(curves)};
    own.goal->heading = options.goal_heading;
  }
  Journey journey = detail::simulate_follower(navigator, checker, own, start, options, [](double, const Point&) {});
  if (journey.status != Status::cancelled) journey.status = Status::solved;
  return journey;
}

}  // namespace wend
