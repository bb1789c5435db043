#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "wend/core/path.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/trajectory/detail/piece_subdivider.hpp"
#include "wend/trajectory/detail/spline_subdivider.hpp"
#include "wend/trajectory/spline.hpp"

namespace wend {

/// For `time_scale`.
struct TimingOptions {
  double cusp_pause = 0.25;               ///< How long the robot stands at each reversal, at least, in seconds.
  std::optional<double> start_heading{};  ///< For a spline: the robot first turns on the spot from this heading.
};

namespace detail {

/// `first` is how a robot that is under way begins; only its speed and its curvature count.
[[nodiscard]] inline Trajectory time_curves(const Path<Curve>& path, const TrajectoryState& first,
                                            const RobotLimits& limits, const TimingOptions& options = {}) {
  SpeedProfile profile{require_limits(limits), std::abs(first.speed())};
  PieceSubdivider subdivider{profile, limits, require_non_negative("cusp_pause", options.cusp_pause), first.curvature};
  for (const Curve& curve : path.motions()) {
    for (const Piece& piece : curve.pieces()) subdivider.subdivide(piece);
  }
  return std::move(profile).finish(path.to());
}

}  // namespace detail

/// The same curve, slowed wherever its own timing would break a limit. Where it doubles back the robot
/// stops and turns on the spot, so this is for a differential drive: `turning_radius` must be 0.
[[nodiscard]] inline Trajectory time_scale(const Spline& spline, const RobotLimits& limits = {},
                                           const TimingOptions& options = {}) {
  detail::SpeedProfile profile{detail::require_limits(limits)};
  detail::require(limits.turning_radius == 0, "time_scale: turning_radius", limits.turning_radius,
                  "0 for a spline, whose curvature has no bound");
  detail::require_no_curvature_rate_limit(limits);
  detail::require_non_negative("cusp_pause", options.cusp_pause);
  detail::require_finite("start_heading", options.start_heading.value_or(0));
  detail::SplineSubdivider subdivider{profile, limits, options.cusp_pause, options.start_heading};
  for (std::size_t index = 0; index < spline.piece_count(); ++index) subdivider.subdivide(spline.piece(index));
  const TrajectoryState end = spline.at(spline.duration());
  return std::move(profile).finish({end.x, end.y, subdivider.heading()});
}

/// A path of curves, driven as fast as the limits allow, with a stop at each change of gear and each turn on the spot.
/// Under a limit on the curvature's rate it also stops to turn the wheel wherever the curvature jumps, from straight at
/// first.
[[nodiscard]] inline Trajectory time_scale(const Path<Curve>& path, const RobotLimits& limits = {},
                                           const TimingOptions& options = {}) {
  return detail::time_curves(path, {}, limits, options);
}

}  // namespace wend
