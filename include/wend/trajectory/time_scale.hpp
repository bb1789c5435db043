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

/// The options of `time_scale`.
struct TimingOptions {
  double cusp_pause = 0.25;               ///< The least time for which the robot stands at a reversal, in seconds.
  std::optional<double> start_heading{};  ///< For a spline: the robot first turns on the spot from this heading.
};

namespace detail {

/// Times a path for a robot that may already be moving. Only the speed and the curvature of `first` are used.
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

/// Time scaling of a spline: the same curve, slowed wherever its own timing would break a limit. Where it doubles back,
/// the robot stops and turns on the spot. It is therefore for a differential drive, and `turning_radius` must be 0.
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

/// Time parameterisation of a path of curves. It is driven as fast as the limits allow, with a stop at each change of
/// gear and each turn on the spot. Under a limit on curvature rate, the car starts with zero curvature, and also stops
/// to steer wherever the curvature jumps.
[[nodiscard]] inline Trajectory time_scale(const Path<Curve>& path, const RobotLimits& limits = {},
                                           const TimingOptions& options = {}) {
  return detail::time_curves(path, {}, limits, options);
}

}  // namespace wend
