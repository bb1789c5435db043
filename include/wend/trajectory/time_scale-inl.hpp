#pragma once

#include <cmath>
#include <cstddef>
#include <utility>

#include "wend/trajectory/detail/piece_subdivider.hpp"
#include "wend/trajectory/detail/spline_subdivider.hpp"
#include "wend/trajectory/time_scale.hpp"

namespace wend {

WEND_INLINE Trajectory time_scale(const Path<Curve>& path, const RobotLimits& limits, const TimingOptions& options) {
  detail::SpeedProfile profile{detail::require_limits(limits)};
  detail::PieceSubdivider subdivider{profile, limits, detail::require_non_negative("cusp_pause", options.cusp_pause)};
  for (const Curve& curve : path.motions()) {
    for (const Piece& piece : curve.pieces()) subdivider.subdivide(piece);
  }
  return std::move(profile).finish(path.to());
}

WEND_INLINE Trajectory time_scale(const Spline& spline, const RobotLimits& limits, const TimingOptions& options) {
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

}  // namespace wend
