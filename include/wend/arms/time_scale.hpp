#pragma once

#include "wend/arms/arm_plan.hpp"
#include "wend/arms/arm_timing_options.hpp"
#include "wend/arms/joint_trajectory.hpp"
#include "wend/arms/tool_plan.hpp"

namespace wend {

/// Time parameterisation: turns a free path into a trajectory that ends at rest, within the joints' limits on velocity,
/// acceleration and jerk. Each corner gets the widest parabolic blend that is proved free, or else a stop. The proof
/// covers both the trajectory itself and the straight lines between its samples.
///
/// It throws if the path is not free in this scene, if a joint that moves has no limit on velocity or acceleration, or
/// if an arm that starts moving cannot stop safely.
[[nodiscard]] JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                         const ArmTimingOptions& options = {});

/// The same for a plan's path.
[[nodiscard]] inline JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const ArmPlan& plan,
                                                const ArmTimingOptions& options = {}) {
  return time_scale(arm, scene, plan.path, options);
}

/// The same for a tool's move, from rest. The trajectory is also proved to keep the move's tolerances, which timing its
/// `path` alone would not ensure. The tool slows where the joints or the tolerances call for that.
[[nodiscard]] JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const ToolPlan& plan,
                                         const ArmTimingOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/time_scale-inl.hpp"
#endif
