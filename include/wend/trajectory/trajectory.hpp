#pragma once

#include <variant>
#include <vector>

#include "wend/geometry/piece.hpp"
#include "wend/trajectory/detail/cubic.hpp"
#include "wend/trajectory/flatness.hpp"

namespace wend {
namespace detail {

/// A time in which the robot stays in place. It may turn in place by `angle`, or steer from one curvature to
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
};

class SpeedProfile;
class TrajectoryRecorder;

}  // namespace detail

/// A path with a time for every place on it, with analytic derivatives. One that `time_scale` makes keeps its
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
  [[nodiscard]] TrajectoryState at(double t) const;

 private:
  friend class detail::SpeedProfile;
  friend class detail::TrajectoryRecorder;

  std::vector<detail::TrajectorySegment> segments_;
  Pose end_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/trajectory/trajectory-inl.hpp"
#endif
