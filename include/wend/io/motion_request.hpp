#pragma once

#include <optional>

#include "wend/arms/pose_goal.hpp"

namespace wend {

/// The query of a MoveIt motion plan request.
struct MotionRequest {
  VectorX start;                    ///< The start configuration: a value for each planned joint.
  ArmGoal goal;                     ///< A goal configuration, or a goal pose.
  std::optional<double> seconds{};  ///< The time that planning may take.
  double velocity_scale = 1;        ///< The fraction of the velocity limits that a trajectory may use.
  double acceleration_scale = 1;    ///< The fraction of the acceleration limits that it may use.
};

}  // namespace wend
