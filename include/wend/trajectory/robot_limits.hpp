#pragma once

#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"

namespace wend {

struct RobotLimits {
  double max_speed = 0.5;
  double max_turn_rate = 1;
  double max_acceleration = infinity;  ///< Along the path. When finite, trajectories run from rest to rest.
  double turning_radius = 0;           ///< 0 for a differential drive, which can turn on the spot; above 0 for a car.
};

namespace detail {

inline RobotLimits require_limits(const RobotLimits& limits) {
  require_positive("max_speed", limits.max_speed);
  require_positive("max_turn_rate", limits.max_turn_rate);
  require(limits.max_acceleration > 0, "max_acceleration", limits.max_acceleration, "positive");
  require_non_negative("turning_radius", limits.turning_radius);
  return limits;
}

}  // namespace detail
}  // namespace wend
