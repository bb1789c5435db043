#pragma once

#include "wend/arms/tool_move.hpp"
#include "wend/arms/tool_plan.hpp"

namespace wend {

/// Plans a Cartesian path from a state. All of it is proved free, and within the move's tolerances, so the arm never
/// jumps to another solution of inverse kinematics. It throws if the move describes no curve.
[[nodiscard]] ToolPlan plan_tool_move(const Arm& arm, const Scene3& scene, const VectorX& start, const ToolMove& move,
                                      const ToolOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/plan_tool_move-inl.hpp"
#endif
