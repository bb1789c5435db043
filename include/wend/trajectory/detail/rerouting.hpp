#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "wend/trajectory/time_scale.hpp"

namespace wend::detail {

/// Puts a robot that follows a trajectory of curves onto another path, with no jump in its speed. It is committed to
/// the old one for as far as it needs to stop, so the new one may begin in any way.
class Rerouting {
 public:
  Rerouting(const Trajectory& trajectory, double t, const RobotLimits& limits)
      : t_{t}, limits_{limits}, now_{trajectory.at(t)}, from_{now_.pose()} {
    const double speed = std::abs(now_.speed());
    double left = speed * speed / (2 * limits.max_acceleration);
    for (const Stretch& stretch : trajectory.stretches_) {
      if (stretch.begins + stretch.duration <= t) continue;
      const Piece* const piece = std::get_if<Piece>(&stretch.shape);
      if (piece == nullptr || left <= 0) break;
      const double done = min_of((stretch.first_speed + speed) / 2 * max_of(t - stretch.begins, 0.0), stretch.length);
      from_ = braking_.emplace_back(piece->slice(done, min_of(done + left, stretch.length))).to();
      left -= stretch.length - done;
    }
  }

  /// Where the new path is to begin.
  [[nodiscard]] const Pose& from() const { return from_; }

  /// With no curves, the robot stops.
  void apply(const std::vector<Curve>& onwards, Trajectory& trajectory) const {
    std::vector<Curve> curves = braking_;
    curves.emplace_back(Piece{from_});
    curves.insert(curves.end(), onwards.begin(), onwards.end());
    const Trajectory next = time_curves(Path{std::move(curves)}, now_, limits_);

    std::vector<Stretch>& stretches = trajectory.stretches_;
    if (const double end = trajectory.duration(); end < t_)
      stretches.push_back(
          {.shape = Pivot{trajectory.end_, 0, now_.curvature, now_.curvature}, .duration = t_ - end, .begins = end});
    std::erase_if(stretches, [&](const Stretch& stretch) { return stretch.begins >= t_; });
    if (!stretches.empty()) cut_short(stretches.back());
    for (const Stretch& stretch : next.stretches_) stretches.emplace_back(stretch).begins += t_;
    trajectory.end_ = next.end_;
  }

 private:
  void cut_short(Stretch& stretch) const {
    const double share = (t_ - stretch.begins) / stretch.duration;
    if (Pivot* const pivot = std::get_if<Pivot>(&stretch.shape)) {
      pivot->angle *= share;
      pivot->last_curvature = std::lerp(pivot->first_curvature, pivot->last_curvature, share);
    }
    stretch.last_speed = std::lerp(stretch.first_speed, stretch.last_speed, share);
    stretch.duration *= share;
  }

  double t_;
  RobotLimits limits_;
  TrajectoryState now_;
  Pose from_;
  std::vector<Curve> braking_;
};

}  // namespace wend::detail
