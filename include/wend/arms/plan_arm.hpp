#pragma once

#include "wend/arms/arm_plan.hpp"
#include "wend/arms/pose_goal.hpp"

namespace wend {

/// Plans a short path from a state to another state or to a pose, and proves all of it free of collisions.
///
/// The start may exceed a hard limit by 0.01, as a measured state may. A continuous joint takes the short way round if
/// it can. Its values continue from the start's, so the path may end whole turns away from the goal's value.
[[nodiscard]] ArmPlan plan_arm(const Arm& arm, const Scene3& scene, const VectorX& start, const ArmGoal& goal,
                               const ArmOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/plan_arm-inl.hpp"
#endif
