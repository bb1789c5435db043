#pragma once

#include <optional>

#include "wend/core/path.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/trajectory/robot_limits.hpp"
#include "wend/trajectory/spline.hpp"
#include "wend/trajectory/trajectory.hpp"

namespace wend {

/// The options of `time_scale`.
struct TimingOptions {
  double cusp_pause = 0.25;               ///< The least time for which the robot stands at a reversal, in seconds.
  std::optional<double> start_heading{};  ///< For a spline: the robot first turns in place from this heading.
};

/// Time scaling of a spline: the same curve, slowed wherever its own timing would break a limit. Where it doubles back,
/// the robot stops and turns in place. It is therefore for a differential drive, and `turning_radius` must be 0.
[[nodiscard]] Trajectory time_scale(const Spline& spline, const RobotLimits& limits = {},
                                    const TimingOptions& options = {});

/// Time parameterisation of a path of curves. It is driven as fast as the limits allow, with a stop at each change of
/// gear and each turn in place. Under a limit on curvature rate, the car starts with zero curvature, and also stops
/// to steer wherever the curvature jumps.
[[nodiscard]] Trajectory time_scale(const Path<Curve>& path, const RobotLimits& limits = {},
                                    const TimingOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/trajectory/time_scale-inl.hpp"
#endif
