#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "wend/navigation/detail/following/following_model.hpp"
#include "wend/navigation/follower.hpp"
#include "wend/navigation/journey.hpp"
#include "wend/trajectory/detail/trajectory_recorder.hpp"

namespace wend::detail {

/// The options for a drive, with the robot's own turning radius and within its own limits.
[[nodiscard]] inline DriveOptions options_for(const Robot& robot, DriveOptions options) {
  options.limits = following::limits_for(robot, options.limits);
  require_drive_options(options);
  return options;
}

[[nodiscard]] inline FollowerOptions follower_options(const DriveOptions& options) {
  return {.limits = options.limits,
          .delay = static_cast<double>(steps_of_delay(options.simulation)) * options.simulation.dt,
          .speed = with_headroom(options).max_speed,
          .arrival = {options.arrival_distance, options.arrival_angle},
          .replan_rate = options.replan_rate.value_or(FollowerOptions{}.replan_rate)};
}

/// Simulates a robot in a true world, as a `Follower` takes it along a route. It calls `sense(time, position)` after
/// each step, which may change the navigator's map.
template <std::invocable<double, const Point&> Sense>
[[nodiscard]] Journey simulate_follower(const Navigator& navigator, const RobotChecker& truth, const Route& route,
                                        const Pose& start, const DriveOptions& options, const Sense& sense) {
  constexpr double longest_wait = 4;  // In seconds at rest. The true world never changes, so no wait would end.
  constexpr double patience =
      100;  // In times of the route at the cruising speed. It ends a drive that noise has ruined.
  const SimulationOptions& simulation = options.simulation;
  const double least_time = route.path.length() / with_headroom(options).max_speed;
  static_cast<void>(
      steps_in(least_time + simulation.pause_for + options.settle, simulation.dt));  // Refuses too many steps.
  const double last_time = min_of(patience * (least_time + longest_wait) + simulation.pause_for,
                                  static_cast<double>(limits::samples) * simulation.dt);

  Follower follower{navigator, follower_options(options)};
  follower.follow(route);
  Simulator simulator{truth, start, options.limits, simulation};
  TrajectoryRecorder recorder{simulation.keeps_steps};
  Journey journey{{}, {{route}}};
  FollowerOutput output{};
  for (double waited = 0;
       waited < longest_wait + simulation.delay && simulator.now() < last_time && !simulation.stop.stop_requested();) {
    const double t = simulator.now();
    output =
        follower.update(t, simulator.measured_pose(), {simulator.velocity().speed, simulator.velocity().turn_rate});
    if (output.state == FollowerState::arrived || output.state == FollowerState::failed) break;
    simulator.step(output.command, true);
    const Command& command = simulator.last_step().command;
    recorder.add(t, simulation.dt, follower.place(), command.speed, command.turn_rate);
    waited = command.speed != 0 || command.turn_rate != 0
                 ? 0
                 : waited + (output.state == FollowerState::waiting ? simulation.dt : 0);
    if (follower.replans() == journey.routes.size()) {
      journey.routes.back().until = t;
      journey.routes.push_back({follower.route(), t});
    }
    sense(simulator.now(), simulator.pose().position());
  }
  const bool is_shut_in = output.state == FollowerState::waiting;
  if (is_shut_in) journey.routes.back().until = simulator.now();
  if (!output.reason.empty()) journey.reason = "the robot stopped: " + std::string{output.reason};
  for (std::size_t left = is_shut_in ? 0 : steps_in(options.settle, simulation.dt);
       left > 0 && !simulation.stop.stop_requested(); --left)
    simulator.step({.curvature = output.command.curvature}, true);

  const Route& last = follower.route();
  const Place asked = last.goal.value_or(Place{});
  const std::optional<double> heading = navigator.robot().has_heading() ? options.goal_heading : asked.heading;
  const Pose goal = pose_at(last.path.to().position(), heading.value_or(last.path.to().heading));
  static_cast<DriveResult&>(journey) =
      evaluate_drive(std::move(recorder).finish(is_shut_in ? follower.place().start : goal),
                     std::move(simulator).finish(), goal, asked.heading || heading, options);
  if (journey.status != Status::cancelled && is_shut_in) journey.status = follower.status();
  journey.arrived = journey.arrived && !is_shut_in;
  return journey;
}

}  // namespace wend::detail
