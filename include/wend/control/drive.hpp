#pragma once

#include <optional>
#include <stdexcept>
#include <utility>

#include "wend/control/simulate.hpp"
#include "wend/control/switching_controller.hpp"
#include "wend/control/with_margin.hpp"
#include "wend/smoothing/smooth.hpp"
#include "wend/trajectory/time_scale.hpp"

namespace wend {

/// The options of `drive`.
struct DriveOptions {
  double speed = 0.3;    ///< The cruising speed.
  double alpha = 0.1;    ///< How much a path of lines is smoothed: see `SplineOptions`.
  double margin = 0.2;   ///< The clearance that smoothing keeps, where the path has it.
  RobotLimits limits{};  ///< What the robot can do.
  /// The heading at the start. By default the robot starts and ends facing along its path. On a path of lines it turns
  /// in place from and to the given headings. A car cannot, so it begins with that error of heading, and must end
  /// near the goal's heading by tracking alone.
  std::optional<double> start_heading{};
  std::optional<double> goal_heading{};  ///< The heading at the goal; see `start_heading`.
  double settle = 20;                    ///< How long the simulation goes on after the trajectory ends, in seconds.
  SimulationOptions simulation{};        ///< The time step, and any noise.
  double arrival_distance = 0.2;         ///< How near the goal the robot must end.
  double arrival_angle = 0.1;            ///< How near its heading, if it has one.
  /// For a navigator's route: how many times a second to replan even if nothing is blocked. By default it is once.
  std::optional<double> replan_rate{};
};

/// The outcome of `drive`. It converts to true if a trajectory was made and the robot drove it to the goal without a
/// collision.
struct [[nodiscard]] DriveResult {
  /// Whether a trajectory was made. The start or the goal is invalid if the body cannot turn there.
  Status status = Status::no_path;
  Trajectory trajectory{};                 ///< What the robot was to follow.
  Simulation driven{};                     ///< What the robot did.
  Pose goal{};                             ///< Where it was to end.
  double final_position_error = infinity;  ///< How far from the goal it ended.
  double final_heading_error = infinity;   ///< How far from the goal's heading it ended, in radians.
  bool arrived = false;                    ///< Whether it ended as near as the options ask.
  DriveOptions options{};                  ///< The options that it was driven with.

  /// Whether the drive succeeded.
  explicit operator bool() const { return status == Status::solved && arrived && !driven.collided; }
};

namespace detail {

inline void require_drive_options(const DriveOptions& options) {
  if (require_limits(options.limits).turning_radius == 0) require_no_curvature_rate_limit(options.limits);
  require_positive("speed", options.speed);
  require_non_negative("alpha", options.alpha);
  require_non_negative("margin", options.margin);
  require_non_negative("settle", options.settle);
  require_simulation_options(options.simulation);
  require_finite("start_heading", options.start_heading.value_or(0));
  require_finite("goal_heading", options.goal_heading.value_or(0));
  require_non_negative("arrival_distance", options.arrival_distance);
  require_non_negative("arrival_angle", options.arrival_angle);
}

/// For a drive that has no navigator.
inline void require_tracking_options(const DriveOptions& options) {
  require_drive_options(options);
  if (options.replan_rate)
    throw std::invalid_argument{"replan_rate is for a navigator's route, and not for a path or a spline"};
}

/// The limits for the reference trajectory. They are below the robot's own, which leaves the rest to feedback.
[[nodiscard]] inline RobotLimits with_headroom(const DriveOptions& options) {
  constexpr double share = 0.8;  // The share of each limit that the reference may use.
  const RobotLimits& limits = options.limits;
  return {min_of(options.speed, share * limits.max_speed),
          share * limits.max_turn_rate,
          share * limits.max_acceleration,
          limits.turning_radius,
          share * limits.max_lateral_acceleration,
          share * limits.max_curvature_rate,
          share * limits.max_turn_acceleration};
}

inline constexpr double tracking_gain = 2;  ///< Per second, for following the trajectory.
inline constexpr double settling_gain = 1;  ///< Per second, for coming to the goal pose.

/// The wanted gain, or a lower one if the time step would make that unstable.
[[nodiscard]] inline double stable_gain(const DriveOptions& options, double wanted) {
  constexpr double max_gain_per_step = 0.4;  // The share of an error that one step may correct without overshooting.
  return min_of(wanted, max_gain_per_step / options.simulation.dt);
}

/// Whether the body is free as it turns in place to `heading`, the shorter way.
template <CollisionChecker<Curve> Checker>
[[nodiscard]] bool can_turn(const Checker& checker, const Pose& pose, double heading) {
  return checker.is_free(curve_of_step(pose, {0, wrap_angle(heading - pose.heading)}, 1));
}

/// The result of a simulated drive, with its final errors.
inline DriveResult evaluate_drive(const Trajectory& trajectory, Simulation driven, const Pose& goal,
                                  bool heading_matters, const DriveOptions& options) {
  const Pose last = driven.steps.back().pose;
  const double distance = (last.position() - goal.position()).norm();
  const double angle = absolute_angle(last.heading - goal.heading);
  const bool arrived = distance <= options.arrival_distance && (angle <= options.arrival_angle || !heading_matters);
  const Status status = options.simulation.stop.stop_requested() ? Status::cancelled : Status::solved;
  return {status, trajectory, std::move(driven), goal, distance, angle, arrived, options};
}

template <CollisionChecker<Curve> Checker, Controller C>
DriveResult simulate_drive(const Checker& checker, const Trajectory& trajectory, const C& controller, const Pose& goal,
                           bool heading_matters, const DriveOptions& options) {
  Pose start = trajectory.at(0).pose();
  start.heading = options.start_heading.value_or(start.heading);
  return evaluate_drive(
      trajectory,
      simulate(checker, start, controller, trajectory.duration() + options.settle, options.limits, options.simulation),
      goal, heading_matters, options);
}

}  // namespace detail

/// Smooths a path, times it, and simulates a differential drive that tracks it and then settles on the goal pose.
template <ClearanceChecker Checker>
  requires GrowableChecker<Checker> && CollisionChecker<Checker, Curve>
DriveResult drive(const Checker& checker, const Path<Line<2>>& path, const DriveOptions& options = {}) {
  detail::require_tracking_options(options);
  constexpr double margin_share = 0.9;  // Of the margin that was planned with. The rest lets the spline round corners.
  constexpr double max_clearance = 1;   // In the world's units. No more is looked for around the goal.
  const Result<Spline> spline = with_margin(checker, margin_share * options.margin, [&](const Grown<Checker>& wider) {
    if (path.length() == 0) return detail::solved(fit_spline({path.from()}), {});
    return smooth(wider, path, {.spline = {.speed = options.speed, .alpha = options.alpha}});
  });
  if (!spline) return {.status = spline.status};

  const Trajectory trajectory =
      time_scale(spline.path, detail::with_headroom(options), {.start_heading = options.start_heading});
  const Pose first = trajectory.at(0).pose();
  const Pose last = trajectory.at(infinity).pose();
  const Pose goal = detail::pose_at(path.to(), options.goal_heading.value_or(last.heading));
  if (!detail::can_turn(checker, first, path.length() > 0 ? spline.path.at(0).heading : first.heading))
    return {.status = Status::invalid_start};
  if (!detail::can_turn(checker, last, goal.heading)) return {.status = Status::invalid_goal};

  const double gain = detail::stable_gain(options, detail::settling_gain);
  const SwitchingController controller{
      trajectory,
      KanayamaTracker{options.limits, detail::stable_gain(options, detail::tracking_gain)},
      PoseController{goal, options.limits, {gain, gain}},
      {.within = detail::max_of(checker.clearance(goal, max_clearance) / 2 - checker.swing(), 0.0)}};
  return detail::simulate_drive(checker, trajectory, controller, goal, options.goal_heading.has_value(), options);
}

/// Times a path of curves and simulates tracking it to the end. A car reverses only if the path does. The status
/// `no_path` means that the path is not free.
///
/// Set `limits.turning_radius` to the car's own, and plan with a radius a tenth larger, since a car at full lock cannot
/// steer harder to correct an error.
template <CollisionChecker<Curve> Checker>
DriveResult drive(const Checker& checker, const Path<Curve>& path, const DriveOptions& options = {}) {
  detail::require_tracking_options(options);
  // A sideways error decays over a distance that grows with the turning radius, so that a car need not steer hard.
  constexpr double radius_per_settling = 6;
  constexpr double min_settling_distance = 0.25;  // In the world's units.
  const Trajectory trajectory = time_scale(path, detail::with_headroom(options));
  bool may_reverse = options.limits.turning_radius == 0;
  for (const Curve& curve : path.motions()) {
    if (!checker.is_free(curve)) return {.status = Status::no_path};
    for (const Piece& piece : curve.pieces()) may_reverse = may_reverse || piece.gear == Gear::reverse;
  }
  const KanayamaTracker tracker{
      options.limits, detail::stable_gain(options, detail::tracking_gain),
      detail::max_of(options.limits.turning_radius / radius_per_settling, min_settling_distance)};
  const auto controller = [&](const Pose& pose, double t, double dt) -> Command {
    const Command command = tracker(pose, detail::step_reference(trajectory, t, dt), dt);
    return command.speed >= 0 || may_reverse ? command : Command{.curvature = command.curvature};
  };
  const Pose goal = detail::pose_at(path.to().position(), options.goal_heading.value_or(path.to().heading));
  return detail::simulate_drive(checker, trajectory, controller, goal, true, options);
}

}  // namespace wend
