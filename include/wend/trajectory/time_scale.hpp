#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "wend/core/path.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/trajectory/detail/timetable.hpp"
#include "wend/trajectory/spline.hpp"

namespace wend {

struct TimingOptions {
  double cusp_pause = 0.25;               ///< How long the robot stands at each reversal, at least, in seconds.
  std::optional<double> start_heading{};  ///< For a spline: the robot first turns on the spot from this heading.
};

namespace detail {

/// Cuts a spline into stretches so short that a bound on the curvature of each is nearly its true curvature.
class SplineCutter {
 public:
  SplineCutter(Timetable& timetable, const RobotLimits& limits, const TimingOptions& options)
      : timetable_{&timetable}, limits_{limits}, cusp_pause_{options.cusp_pause}, heading_{options.start_heading} {}

  [[nodiscard]] double heading() const { return heading_.value_or(0); }

  void cut(const Cubic& cubic, int depth = 0) {
    const double slowest = cubic.min_speed();
    if (slowest > 0.9 * cubic.max_speed()) {
      const double safe = speed_limit(cubic.max_cross() / (slowest * slowest * slowest));
      const auto speed_at = [&](double u) { return min_of(cubic.velocity(u).norm(), safe); };
      const auto near_best = [&](double u) {
        return speed_at(u) >= 0.997 * min_of(cubic.velocity(u).norm(), speed_limit(std::abs(cubic.curvature(u))));
      };
      if (depth >= deepest || (depth >= 1 && near_best(0) && near_best(cubic.span))) {
        add({cubic, cubic.length_to(cubic.span), speed_at(0), speed_at(cubic.span)}, cubic);
        return;
      }
    } else if (depth >= deepest || cubic.max_speed() == 0) {
      // The curve all but stops here, and leaves in another direction. What is skipped has no length to speak of.
      at_cusp_ = moved_;
      return;
    }
    cut(cubic.part(0, cubic.span / 2), depth + 1);
    cut(cubic.part(cubic.span / 2, cubic.span), depth + 1);
  }

 private:
  static constexpr int deepest = 24;

  [[nodiscard]] double speed_limit(double curvature) const {
    return min_of(limits_.max_speed, limits_.max_turn_rate / curvature);
  }

  void add(const Stretch& stretch, const Cubic& cubic) {
    if (heading_ && (at_cusp_ || !moved_)) {
      timetable_->pivot(pose_at(cubic.start, *heading_), wrap_angle(angle_of(cubic.start_velocity) - *heading_),
                        at_cusp_ ? cusp_pause_ : 0);
    }
    timetable_->add(stretch);
    heading_ = angle_of(cubic.velocity(cubic.span));
    moved_ = true;
    at_cusp_ = false;
  }

  Timetable* timetable_;
  RobotLimits limits_;
  double cusp_pause_;
  std::optional<double> heading_;
  bool moved_ = false;
  bool at_cusp_ = false;
};

[[nodiscard]] inline Trajectory time_curves(const Path<Curve>& path, double first_speed, const RobotLimits& limits,
                                            const TimingOptions& options = {}) {
  Timetable timetable{require_limits(limits), first_speed};
  require_non_negative("cusp_pause", options.cusp_pause);
  std::optional<Gear> gear;
  for (const Curve& curve : path.motions()) {
    for (const Piece& piece : curve.pieces()) {
      if (piece.on_the_spot) {
        require(limits.turning_radius == 0, "time_scale: turning_radius", limits.turning_radius,
                "0 for a path that turns on the spot");
        timetable.pivot(piece.start, piece.turn(), 0);
        continue;
      }
      const double curvature = std::abs(piece.curvature);
      require(curvature * limits.turning_radius <= 1 + 1e-9, "time_scale: turning_radius", limits.turning_radius,
              "no more than that of the path");
      if (gear && gear != piece.gear) timetable.pivot(piece.start, 0, max_of(options.cusp_pause, 1e-9));
      const double speed = min_of(limits.max_speed, limits.max_turn_rate / curvature);
      timetable.add({piece, piece.distance, speed, speed});
      gear = piece.gear;
    }
  }
  return std::move(timetable).finish(path.to());
}

}  // namespace detail

/// The same curve, slowed wherever its own timing would break a limit. Where it doubles back the robot
/// stops and turns on the spot, so this is for a differential drive: `turning_radius` must be 0.
[[nodiscard]] inline Trajectory time_scale(const Spline& spline, const RobotLimits& limits = {},
                                           const TimingOptions& options = {}) {
  detail::Timetable timetable{detail::require_limits(limits)};
  detail::require(limits.turning_radius == 0, "time_scale: turning_radius", limits.turning_radius,
                  "0 for a spline, whose curvature has no bound");
  detail::require_non_negative("cusp_pause", options.cusp_pause);
  detail::require_finite("start_heading", options.start_heading.value_or(0));
  detail::SplineCutter cutter{timetable, limits, options};
  for (std::size_t index = 0; index < detail::SplineAccess::pieces(spline); ++index)
    cutter.cut(detail::SplineAccess::piece(spline, index));
  const TrajectoryState end = spline.at(spline.duration());
  return std::move(timetable).finish({end.x, end.y, cutter.heading()});
}

/// A path of curves, driven as fast as the limits allow, with a stop at each change of gear and each turn on the spot.
[[nodiscard]] inline Trajectory time_scale(const Path<Curve>& path, const RobotLimits& limits = {},
                                           const TimingOptions& options = {}) {
  return detail::time_curves(path, 0, limits, options);
}

}  // namespace wend
