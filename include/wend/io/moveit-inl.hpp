#pragma once

#include <utility>

#include "wend/io/detail/moveit/joint_limits_parser.hpp"
#include "wend/io/detail/moveit/request_parser.hpp"
#include "wend/io/detail/moveit/scene_parser.hpp"
#include "wend/io/moveit.hpp"

namespace wend {

WEND_INLINE Scene3 read_planning_scene(const std::filesystem::path& file, Arm& arm, const RosOptions& options) {
  Arm changed = arm;
  Scene3 scene =
      detail::PlanningSceneParser{{detail::read_file(file, limits::yaml_bytes), file}, options, &changed}.parse();
  arm = std::move(changed);
  return scene;
}

WEND_INLINE Scene3 read_planning_scene(const std::filesystem::path& file, const RosOptions& options) {
  return detail::PlanningSceneParser{{detail::read_file(file, limits::yaml_bytes), file}, options, nullptr}.parse();
}

WEND_INLINE MotionRequest read_motion_request(const std::filesystem::path& file, Arm& arm, const RosOptions& options) {
  Arm changed = arm;
  MotionRequest request =
      detail::MotionRequestParser{{detail::read_file(file, limits::yaml_bytes), file}, options, changed}.parse();
  arm = std::move(changed);
  return request;
}

WEND_INLINE DefaultScales read_joint_limits(const std::filesystem::path& file, Arm& arm, const RosOptions& options) {
  Arm changed = arm;
  const DefaultScales scales =
      detail::JointLimitsParser{{detail::read_file(file, limits::yaml_bytes), file}, options, changed}.parse();
  arm = std::move(changed);
  return scales;
}

}  // namespace wend
