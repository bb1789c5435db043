#pragma once

#include <variant>
#include <vector>

#include "wend/arms/pose_goal.hpp"

namespace wend {

struct ArmGoal;

/// Poses that must all hold at once, such as one for each of two hands.
struct AllOf {
  std::vector<PoseGoal> poses;  ///< At least one.
};

/// Goals of which any one will do, such as grasps.
struct AnyOf {
  std::vector<ArmGoal> goals;  ///< At least one. `ArmPlan::goal_index` says which was reached.
};

/// A state, a pose or a region for one link or for several, or a choice among such goals.
struct ArmGoal : std::variant<VectorX, PoseGoal, AllOf, AnyOf> {
  using variant::variant;
};

}  // namespace wend
