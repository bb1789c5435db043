#pragma once

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>

#include "wend/control/simulate.hpp"
#include "wend/control/switching_controller.hpp"
#include "wend/smoothing/smooth.hpp"
#include "wend/trajectory/time_scale.hpp"

namespace wend {

template <typename C>
concept GrowableChecker = requires(const C& checker, double margin) {
  // The same robot, keeping `margin` more from everything.
  { checker.grown(margin) } -> std::same_as<C>;
};

/// Calls `plan(checker)` with the robot grown by `margin`, then by a half, a quarter, an eighth and
/// none of it, and returns the first result that is solved: room for tracking error, where there is any.
template <GrowableChecker Checker, std::invocable<const Checker&> Plan>
std::invoke_result_t<const Plan&, const Checker&> with_margin(const Checker& checker, double margin, const Plan& plan) {
  detail::require_non_negative("margin", margin);
  for (int halvings = 0; margin > 0 && halvings < 4; ++halvings, margin /= 2) {
    auto result = plan(checker.grown(margin));
    if (result || result.status == Status::cancelled) return result;
  }
  return plan(checker);
}

struct DriveOptions {
  double speed = 0.3;   ///< The cruising speed.
  double alpha = 0.1;   ///< How much a path of lines is smoothed: see `SplineOptions`.
  double margin = 0.2;  ///< The clearance that smoothing keeps, where the path has it.
  RobotLimits limits{};
  std::optional<double>
      start_heading{};  ///< For a path of lines. By default the robot starts and ends facing along it.
  std::optional<double> goal_heading{};
  double settle = 20;  ///< How long the simulation goes on after the trajectory ends, in seconds.
  SimulationOptions simulation{};
};

/// True when a trajectory was made and the robot drove it without a collision.
struct [[nodiscard]] DriveResult {
  Status status = Status::no_path;  ///< Of making the trajectory.
  Trajectory trajectory{};
  Simulation driven{};
  Pose goal{};
  double final_position_error = infinity;
  double final_heading_error = infinity;

  explicit operator bool() const { return status == Status::solved && !driven.collided; }
};

namespace detail {

inline void require_drive_options(const DriveOptions& options) {
  require_limits(options.limits);
  require_positive("speed", options.speed);
  require_non_negative("alpha", options.alpha);
  require_non_negative("margin", options.margin);
  require_non_negative("settle", options.settle);
  require_positive("dt", options.simulation.dt);
  require_non_negative("noise", options.simulation.noise);
}

/// The limits for the reference, which leave the rest to feedback.
[[nodiscard]] inline RobotLimits with_headroom(const DriveOptions& options) {
  const RobotLimits& limits = options.limits;
  return {min_of(options.speed, 0.8 * limits.max_speed), 0.8 * limits.max_turn_rate, 0.8 * limits.max_acceleration,
          limits.turning_radius};
}

/// As brisk as the time step and the limit on acceleration keep stable.
[[nodiscard]] inline double gain_for(const DriveOptions& options, double wanted) {
  return min_of(wanted, 0.4 / options.simulation.dt, 4 * options.limits.max_acceleration / options.limits.max_speed);
}

template <CollisionChecker<Curve> Checker, Controller C>
DriveResult follow(const Checker& checker, const Trajectory& trajectory, const C& controller, const Pose& goal,
                   const DriveOptions& options) {
  Simulation driven = simulate(checker, trajectory.at(0).pose(), controller, trajectory.duration() + options.settle,
                               options.limits, options.simulation);
  const Pose last = driven.steps.back().pose;
  return {Status::solved,
          trajectory,
          std::move(driven),
          goal,
          (last.position() - goal.position()).norm(),
          absolute_angle(last.heading - goal.heading)};
}

}  // namespace detail

/// Smooths a path, times it, and simulates a differential drive that tracks it and then settles on the goal pose.
template <ClearanceChecker Checker>
  requires GrowableChecker<Checker> && CollisionChecker<Checker, Curve>
DriveResult drive(const Checker& checker, const Path<Line<2>>& path, const DriveOptions& options = {}) {
  detail::require_drive_options(options);
  // A little under the margin that the path was planned with, so that the spline has room to round its corners.
  const Result<Spline> spline = with_margin(checker, 0.9 * options.margin, [&](const Checker& wider) {
    return smooth(wider, path, {.spline = {.speed = options.speed, .alpha = options.alpha}});
  });
  if (!spline) return {.status = spline.status};

  const Trajectory trajectory =
      time_scale(spline.path, detail::with_headroom(options), {.start_heading = options.start_heading});
  const Pose goal = detail::pose_at(path.to(), options.goal_heading.value_or(trajectory.at(infinity).heading));
  const double gain = detail::gain_for(options, 1);
  const SwitchingController controller{
      trajectory,
      KanayamaTracker{options.limits, detail::gain_for(options, 2)},
      PoseController{goal, options.limits, {gain, gain}},
      {.within = detail::max_of(checker.clearance(goal, 1) / 2 - checker.swing(), 0.0)}};
  return detail::follow(checker, trajectory, controller, goal, options);
}

/// Times a car's path and simulates tracking it to the end. Set `limits.turning_radius` to the car's
/// own, and plan with a radius a tenth larger: a wheel at full lock has nothing left to correct with.
template <CollisionChecker<Curve> Checker>
DriveResult drive(const Checker& checker, const Path<Curve>& path, const DriveOptions& options = {}) {
  detail::require_drive_options(options);
  const Trajectory trajectory = time_scale(path, detail::with_headroom(options));
  const KanayamaTracker tracker{options.limits, detail::gain_for(options, 2),
                                detail::max_of(options.limits.turning_radius / 6, 0.25)};
  const auto controller = [&](const Pose& pose, double t, double dt) { return tracker(pose, trajectory.at(t), dt); };
  return detail::follow(checker, trajectory, controller, path.to(), options);
}

}  // namespace wend
