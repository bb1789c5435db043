#pragma once

#include <algorithm>
#include <cmath>
#include <variant>
#include <vector>

#include "wend/geometry/piece.hpp"
#include "wend/trajectory/detail/cubic.hpp"
#include "wend/trajectory/flatness.hpp"

namespace wend {
namespace detail {

/// A time in which the robot stays in place. It may turn on the spot by `angle`, or steer from one curvature to
/// another.
struct Standstill {
  Pose start;
  double angle = 0;
  double first_curvature = 0;
  double last_curvature = 0;
};

/// A part of a trajectory over which the speed changes at a steady rate.
struct TrajectorySegment {
  std::variant<Standstill, Piece, Cubic> shape;
  double length = 0;
  double first_speed = 0;  ///< Speeds are never negative, since a piece has its gear.
  double last_speed = 0;
  double duration = 0;
  double start_time = 0;

  [[nodiscard]] TrajectoryState at(double t) const {
    const double elapsed = std::clamp(t - start_time, 0.0, duration);
    if (const auto* standstill = std::get_if<Standstill>(&shape)) {
      const double rate = standstill->angle / duration;
      return with_curvature(
          TrajectoryState::from_controls(
              t, {standstill->start.x, standstill->start.y, standstill->start.heading + rate * elapsed}, 0, rate),
          std::lerp(standstill->first_curvature, standstill->last_curvature, elapsed / duration));
    }
    const double acceleration = (last_speed - first_speed) / duration;
    const double speed = std::clamp(first_speed + acceleration * elapsed, 0.0, max_of(first_speed, last_speed));
    const double s = (first_speed + speed) / 2 * elapsed;
    if (const auto* piece = std::get_if<Piece>(&shape)) {
      const double gear = sign(piece->gear);
      const double curvature = piece->curvature_at(s);
      return with_curvature(
          TrajectoryState::from_controls(t, piece->at(s), gear * speed, gear * speed * curvature, gear * acceleration),
          curvature);
    }
    const auto& cubic = std::get<Cubic>(shape);
    const double u = cubic.parameter_at(s);
    return TrajectoryState::from_controls(t, pose_at(cubic.position(u), angle_of(cubic.velocity(u))), speed,
                                          speed * cubic.curvature(u), acceleration);
  }
};

class SpeedProfile;
class Rerouting;

}  // namespace detail

/// A path with a time for every place on it, as made by `time_scale`. Its derivatives are analytic, and it keeps its
/// limits at all times, not only at samples.
class Trajectory {
 public:
  /// A trajectory that rests at the origin.
  Trajectory() = default;

  /// How long it takes, in seconds.
  [[nodiscard]] double duration() const {
    return segments_.empty() ? 0 : segments_.back().start_time + segments_.back().duration;
  }

  /// The state at a time. After the duration, the robot stands at the end.
  [[nodiscard]] TrajectoryState at(double t) const {
    if (segments_.empty()) return TrajectoryState::from_controls(t, end_, 0, 0);
    const auto after = std::upper_bound(
        segments_.begin() + 1, segments_.end(), t,
        [](double time, const detail::TrajectorySegment& segment) { return time < segment.start_time; });
    const TrajectoryState state = (after - 1)->at(t);
    if (t < duration()) return state;
    return detail::with_curvature(
        t > duration() ? TrajectoryState::from_controls(t, end_, 0, 0)
                       : TrajectoryState::from_controls(t, end_, state.speed(), state.turn_rate, state.acceleration()),
        state.curvature);
  }

 private:
  friend class detail::SpeedProfile;
  friend class detail::Rerouting;

  std::vector<detail::TrajectorySegment> segments_;
  Pose end_;
};

}  // namespace wend
