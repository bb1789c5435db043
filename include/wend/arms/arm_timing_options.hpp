#pragma once

#include <optional>
#include <vector>

#include "wend/core/state.hpp"

namespace wend {

/// The options of `time_scale` for an arm.
struct ArmTimingOptions {
  double dt = 0.01;  ///< The time between samples, in seconds.
  /// Limits in addition to the joints' own: one for all planned joints, or one for each. A joint that moves must have a
  /// limit from one source or the other.
  std::vector<double> max_velocity{};
  std::vector<double> max_acceleration{};  ///< As `max_velocity`, for accelerations.
  double velocity_scale = 1;               ///< The share of the velocity limits to use.
  double acceleration_scale = 1;           ///< The share of the acceleration limits to use.
  std::optional<double> margin{};          ///< The clearance off the path, in metres. By default, that of the path.
  std::vector<double> max_jerk{};          ///< As `max_velocity`, but a joint need not have one.
  bool fastest = false;                    ///< Whether the trajectory may leave the path to save time.
  VectorX start_velocity{};                ///< For an arm that is already moving: a value for each planned joint.
  VectorX start_acceleration{};            ///< The same. It is continued by the joints that have a limit on jerk.
  std::optional<double> tool_speed{};      ///< For a `ToolPlan`: the speed along its curve, in metres a second.
};

}  // namespace wend
