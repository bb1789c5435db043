#pragma once

#include "wend/trajectory/trajectory.hpp"

namespace wend::detail {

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

}  // namespace wend::detail
