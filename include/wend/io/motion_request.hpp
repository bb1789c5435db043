#pragma once

#include <optional>

#include "wend/arms/arm_goal.hpp"

namespace wend {

/// The query of a MoveIt motion plan request.
struct MotionRequest {
  VectorX start;                    ///< The start configuration: a value for each planned joint.
  ArmGoal goal;                     ///< Its goal, or an `AnyOf` if it has several.
  std::optional<double> seconds{};  ///< The time that planning may take.
  double velocity_scale = 1;        ///< The fraction of the velocity limits that a trajectory may use.
  double acceleration_scale = 1;    ///< The fraction of the acceleration limits that it may use.
  VectorX start_velocity{};         ///< For `time_scale`. It is empty if the arm is at rest.
};

}  // namespace wend
