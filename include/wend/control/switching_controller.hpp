#pragma once

#include <utility>

#include "wend/control/pose_controller.hpp"
#include "wend/control/trackers.hpp"
#include "wend/trajectory/trajectory.hpp"

namespace wend {

namespace detail {

/// The state of a trajectory at `t`, with its mean speed and turn rate over the step that begins then. A command is
/// held for a whole step, so the instantaneous rates would carry a robot past every stop.
[[nodiscard]] inline TrajectoryState step_reference(const Trajectory& trajectory, double t, double dt) {
  const TrajectoryState now = trajectory.at(t);
  if (!(dt > 0)) return now;
  const TrajectoryState later = trajectory.at(t + dt);
  const Pose next = later.pose();
  const double turn = wrap_angle(next.heading - now.heading);
  const double chord = (next.position() - now.pose().position()).dot(direction(now.heading + turn / 2));
  const TrajectoryState mean =
      TrajectoryState::from_controls(t, now.pose(), chord / sinc(turn / 2) / dt, turn / dt, now.acceleration());
  return chord == 0 ? with_curvature(mean, later.curvature) : mean;
}

}  // namespace detail

/// The rule by which a `SwitchingController` ends tracking.
struct SwitchOptions {
  double before_end = 5;  ///< How long before the trajectory's end the pose controller may take over, in seconds.
  /// How near the goal the robot must be for that. The pose controller ignores obstacles, so keep this under the
  /// clearance there. By default the whole trajectory is tracked.
  double within = 0;
};

/// Tracks a trajectory, and then switches for good to stabilising the goal pose. It refers to the trajectory, which
/// must outlive it.
template <Tracker T>
class SwitchingController {
 public:
  /// It keeps copies of both controllers.
  SwitchingController(const Trajectory& trajectory, T tracker, const PoseController& stabiliser,
                      const SwitchOptions& options = {})
      : trajectory_{&trajectory}, tracker_{std::move(tracker)}, stabiliser_{stabiliser}, options_{options} {
    detail::require_non_negative("SwitchingController: before_end", options.before_end);
    detail::require_non_negative("SwitchingController: within", options.within);
  }
  SwitchingController(const Trajectory&&, T, const PoseController&, const SwitchOptions& = {}) = delete;

  /// Whether the pose controller has taken over.
  [[nodiscard]] bool has_switched() const { return switched_; }

  /// The command for a robot at a pose, from time `t` for `dt` seconds.
  Command operator()(const Pose& pose, double t, double dt) {
    // Once the trajectory has ended a tracker can do no more, however far away the goal is.
    const bool close = (stabiliser_.goal().position() - pose.position()).norm() <= options_.within;
    switched_ = switched_ || t >= trajectory_->duration() - (close ? options_.before_end : 0);
    return switched_ ? stabiliser_(pose) : tracker_(pose, detail::step_reference(*trajectory_, t, dt), dt);
  }

 private:
  const Trajectory* trajectory_;
  T tracker_;
  PoseController stabiliser_;
  SwitchOptions options_;
  bool switched_ = false;
};

}  // namespace wend
