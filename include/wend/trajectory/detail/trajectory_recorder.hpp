#pragma once

#include <cmath>
#include <utility>
#include <variant>
#include <vector>

#include "wend/trajectory/trajectory.hpp"

namespace wend::detail {

/// Makes a trajectory from the places on a path that a robot had reached, step by step, and its speeds there.
class TrajectoryRecorder {
 public:
  /// Unless it `keeps_steps`, a step that goes on as the last one did only lengthens that, which saves memory.
  explicit TrajectoryRecorder(bool keeps_steps) : keeps_steps_{keeps_steps} {}

  /// `place` has the pose, the curvature and the gear at the beginning of the step.
  void add(double t, double dt, const Piece& place, double speed, double turn_rate) {
    std::vector<TrajectorySegment>& segments = trajectory_.segments_;
    TrajectorySegment segment{place, 0, std::abs(speed), std::abs(speed), dt, t};
    if (place.on_the_spot) segment = {Standstill{place.start, turn_rate * dt}, 0, 0, 0, dt, t};
    const Piece* const last = segments.empty() ? nullptr : std::get_if<Piece>(&segments.back().shape);
    if (last != nullptr && !keeps_steps_ && !place.on_the_spot && last->curvature == place.curvature &&
        segments.back().first_speed == segment.first_speed) {
      segments.back().duration += dt;
      return;
    }
    if (last != nullptr && keeps_steps_) segments.back().last_speed = segment.first_speed;
    segments.push_back(std::move(segment));
  }

  [[nodiscard]] Trajectory finish(const Pose& end) && {
    trajectory_.end_ = end;
    return std::move(trajectory_);
  }

 private:
  bool keeps_steps_;
  Trajectory trajectory_;
};

}  // namespace wend::detail
