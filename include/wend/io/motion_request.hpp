#pragma once

#include <optional>

#include "wend/arms/pose_goal.hpp"

namespace wend {

/// What a request of MoveIt's asks for.
struct MotionRequest {
  VectorX start;                    ///< The values of the planned joints.
  ArmGoal goal;                     ///< Such values, or a pose.
  std::optional<double> seconds{};  ///< That planning may take.
  double velocity_scale = 1;        ///< The shares of the joints' limits that a trajectory may use.
  double acceleration_scale = 1;    ///< As `velocity_scale`, for accelerations.
};

}  // namespace wend
