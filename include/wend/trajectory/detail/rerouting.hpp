#pragma once

#include <cmath>
#include <utility>
#include <variant>
#include <vector>

#include "wend/trajectory/time_scale.hpp"

namespace wend::detail {

/// Moves a robot that is following a trajectory of curves onto another path at time `t`, with no jump in its speed. The
/// robot stays on the old path for its braking distance, so the new path may begin in any way.
class Rerouting {
 public:
  Rerouting(const Trajectory& trajectory, double t, const RobotLimits& limits)
      : t_{t}, limits_{limits}, now_{trajectory.at(t)}, from_{now_.pose()} {
    const double speed = std::abs(now_.speed());
    double left = speed * speed / (2 * limits.max_acceleration);
    for (const TrajectorySegment& segment : trajectory.segments_) {
      if (segment.start_time + segment.duration <= t) continue;
      const Piece* const piece = std::get_if<Piece>(&segment.shape);
      if (piece == nullptr || left <= 0) break;
      const double done =
          min_of((segment.first_speed + speed) / 2 * max_of(t - segment.start_time, 0.0), segment.length);
      from_ = braking_.emplace_back(piece->slice(done, min_of(done + left, segment.length))).to();
      left -= segment.length - done;
    }
  }

  /// Where the new path is to begin.
  [[nodiscard]] const Pose& from() const { return from_; }

  /// Replaces the rest of the trajectory. With no curves `onwards`, the robot stops.
  void apply(const std::vector<Curve>& onwards, Trajectory& trajectory) const {
    std::vector<Curve> curves = braking_;
    curves.emplace_back(Piece{from_});
    curves.insert(curves.end(), onwards.begin(), onwards.end());
    const Trajectory next = time_curves(Path{std::move(curves)}, now_, limits_);

    std::vector<TrajectorySegment>& segments = trajectory.segments_;
    if (const double end = trajectory.duration(); end < t_)
      segments.push_back({.shape = Standstill{trajectory.end_, 0, now_.curvature, now_.curvature},
                          .duration = t_ - end,
                          .start_time = end});
    std::erase_if(segments, [&](const TrajectorySegment& segment) { return segment.start_time >= t_; });
    if (!segments.empty()) cut_short(segments.back());
    for (const TrajectorySegment& segment : next.segments_) segments.emplace_back(segment).start_time += t_;
    trajectory.end_ = next.end_;
  }

 private:
  void cut_short(TrajectorySegment& segment) const {
    const double share = (t_ - segment.start_time) / segment.duration;
    if (Standstill* const standstill = std::get_if<Standstill>(&segment.shape)) {
      standstill->angle *= share;
      standstill->last_curvature = std::lerp(standstill->first_curvature, standstill->last_curvature, share);
    }
    segment.last_speed = std::lerp(segment.first_speed, segment.last_speed, share);
    segment.duration *= share;
  }

  double t_;
  RobotLimits limits_;
  TrajectoryState now_;
  Pose from_;
  std::vector<Curve> braking_;
};

}  // namespace wend::detail
