#pragma once

#include "wend/arms/detail/planning/arm_query.hpp"
#include "wend/arms/plan_arm.hpp"

namespace wend {

WEND_INLINE ArmPlan plan_arm(const Arm& arm, const Scene3& scene, const VectorX& start, const ArmGoal& goal,
                             const ArmOptions& options) {
  if (!arm.prepare(options.budget.stop)) return {{.status = Status::cancelled}, 0, "preparing the arm was cancelled"};
  return detail::ArmQuery{arm, scene, start, options}.answer(goal);
}

WEND_INLINE std::vector<GoalState> goal_states(const Arm& arm, const Scene3& scene, const VectorX& start,
                                               const ArmGoal& goal, const ArmOptions& options) {
  detail::require_state(start, arm.joint_space().size());
  if (!arm.prepare(options.budget.stop)) return {};
  return detail::ArmQuery{arm, scene, start, options}.goal_states(goal);
}

}  // namespace wend
