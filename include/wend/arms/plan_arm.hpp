#pragma once

#include <vector>

#include "wend/arms/arm_goal.hpp"
#include "wend/arms/arm_plan.hpp"

namespace wend {

/// Plans a short path from a state to a goal, and proves all of it free of collisions and within the arm's path
/// constraints.
///
/// The start may exceed a hard limit by 0.01, as a measured state may. A continuous joint takes the short way round if
/// it can. Its values continue from the start's, so the path may end whole turns away from the goal's value.
[[nodiscard]] ArmPlan plan_arm(const Arm& arm, const Scene3& scene, const VectorX& start, const ArmGoal& goal,
                               const ArmOptions& options = {});

/// The states that `plan_arm` would plan to, the best first: inverse kinematics that avoids collisions.
[[nodiscard]] std::vector<GoalState> goal_states(const Arm& arm, const Scene3& scene, const VectorX& start,
                                                 const ArmGoal& goal, const ArmOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/plan_arm-inl.hpp"
#endif
