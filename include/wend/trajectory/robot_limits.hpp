#pragma once

#include <cmath>

#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// The dynamic limits of a wheeled robot, in the world's units and seconds.
struct RobotLimits {
  double max_speed = 0.5;              ///< The top speed in either gear.
  double max_turn_rate = 1;            ///< In radians a second.
  double max_acceleration = infinity;  ///< Along the path. If it is finite, trajectories run from rest to rest.
  double turning_radius = 0;           ///< 0 for a differential drive, which can turn in place; above 0 for a car.
  double max_lateral_acceleration = infinity;  ///< Across the path: V²κ.
  double max_curvature_rate = infinity;  ///< How much a car's curvature can change in a second, also while it stands.
  /// How much the turn rate can change in a second. A `Follower` and `simulate` keep it, and `time_scale` refuses it.
  double max_turn_acceleration = infinity;
};

namespace detail {

inline RobotLimits require_limits(const RobotLimits& limits) {
  require_positive("max_speed", limits.max_speed);
  require_positive("max_turn_rate", limits.max_turn_rate);
  require(limits.max_acceleration > 0, "max_acceleration", limits.max_acceleration, "positive");
  require_non_negative("turning_radius", limits.turning_radius);
  require(limits.max_lateral_acceleration > 0, "max_lateral_acceleration", limits.max_lateral_acceleration, "positive");
  require(limits.max_curvature_rate > 0, "max_curvature_rate", limits.max_curvature_rate, "positive");
  require(limits.max_turn_acceleration > 0, "max_turn_acceleration", limits.max_turn_acceleration, "positive");
  return limits;
}

/// For a robot that turns in place, which has no steering whose rate could be limited.
inline void require_no_curvature_rate_limit(const RobotLimits& limits) {
  require(limits.max_curvature_rate == infinity, "max_curvature_rate", limits.max_curvature_rate,
          "left unlimited but for a car, which has a turning_radius");
}

/// The highest speed on an arc of a curvature, to either side.
[[nodiscard]] inline double top_speed(const RobotLimits& limits, double curvature) {
  return min_of(limits.max_speed, limits.max_turn_rate / std::abs(curvature),
                std::sqrt(limits.max_lateral_acceleration / std::abs(curvature)));
}

/// The greatest curvature at a speed.
[[nodiscard]] inline double top_curvature(const RobotLimits& limits, double speed) {
  return min_of(limits.max_turn_rate / std::abs(speed), limits.max_lateral_acceleration / (speed * speed));
}

}  // namespace detail
}  // namespace wend
