#pragma once

#include <memory>
#include <stdexcept>

#include "wend/arms/detail/timing/path_timer.hpp"
#include "wend/arms/detail/timing/tool_timing.hpp"
#include "wend/arms/time_scale.hpp"

namespace wend {

WEND_INLINE JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                       const ArmTimingOptions& options) {
  if (options.tool_speed) throw std::invalid_argument{"time_scale: tool_speed is for a ToolPlan, and not for a path"};
  if (options.margin) detail::require_non_negative("time_scale: margin", *options.margin);
  const std::shared_ptr<const detail::PreparedArm> prepared = preparation_of(arm);
  detail::require_free(ArmChecker{arm, scene}, *prepared, scene, path);
  return detail::PathTimer{*prepared, scene, path, options}.trajectory();
}

WEND_INLINE JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const ToolPlan& plan,
                                       const ArmTimingOptions& options) {
  if (options.fastest || options.margin || !options.start_velocity.isZero(0) || !options.start_acceleration.isZero(0))
    throw std::invalid_argument{
        "time_scale: a tool's move keeps to its curve and starts from rest, so fastest, margin and a moving start do "
        "not apply"};
  if (!plan.trace)
    throw std::invalid_argument{"time_scale: the tool's move was not solved; test the plan before timing it"};
  const double tool_speed =
      options.tool_speed ? detail::require_positive("time_scale: tool_speed", *options.tool_speed) : infinity;
  const std::shared_ptr<const detail::PreparedArm> prepared = preparation_of(arm);
  detail::require_free(ArmChecker{arm, scene}, *prepared, scene, plan.path);
  const detail::JointRates rates = detail::rates_for(prepared->model, options);
  const VectorX travel = detail::travel_along(plan.path);
  detail::require_limits(prepared->model, travel, rates);
  if (travel.isZero(0)) return {{0, plan.path.from(), travel, travel}};
  return time_tool_path(*plan.trace, checker_between(*prepared, scene, plan.path, {.is_coarse = false}), rates, travel,
                        tool_speed);
}

}  // namespace wend
