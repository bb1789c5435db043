#pragma once

#include "wend/arms/arm_plan.hpp"
#include "wend/arms/detail/arm_query.hpp"
#include "wend/arms/pose_goal.hpp"

namespace wend {

/// A short path from a state to another, or to a pose, that is proved free all along.
///
/// The start may pass a hard limit by 0.01, as a measured one may. A continuous joint goes the short way round if it
/// can, and its values run on from the start, so the path may end whole turns away from the goal's.
[[nodiscard]] inline ArmPlan plan_arm(const Arm& arm, const Scene3& scene, const VectorX& start, const ArmGoal& goal,
                                      const ArmOptions& options = {}) {
  if (!arm.prepare(options.budget.stop)) return {{.status = Status::cancelled}, 0, "preparing the arm was cancelled"};
  return detail::ArmQuery{arm, scene, start, options}.answer(goal);
}

}  // namespace wend
