#pragma once

#include <filesystem>

#include "wend/arms/arm.hpp"
#include "wend/io/motion_request.hpp"
#include "wend/io/ros_options.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend {

/// Reads the obstacles of a MoveIt planning scene in YAML. What the scene says of the robot is applied to `arm`: the
/// pose of its base, the values of its joints, its attached objects, and its allowed collisions. If the file is
/// refused, the arm is unchanged.
[[nodiscard]] Scene3 read_planning_scene(const std::filesystem::path& file, Arm& arm, const RosOptions& options = {});

/// Reads only the obstacles of a planning scene, so no contact with them is allowed. A scene that moves the base or
/// attaches an object is refused.
[[nodiscard]] Scene3 read_planning_scene(const std::filesystem::path& file, const RosOptions& options = {});

/// Reads a MoveIt motion plan request in YAML, and applies its start state and its path constraints to `arm`. The arm
/// then plans for the request's group, in the order of the goal's joints. If the file is refused, the arm is unchanged.
[[nodiscard]] MotionRequest read_motion_request(const std::filesystem::path& file, Arm& arm,
                                                const RosOptions& options = {});

/// Applies MoveIt's `joint_limits.yaml` to `arm`, and returns its default scaling factors. If the file is refused, the
/// arm is unchanged.
[[nodiscard]] DefaultScales read_joint_limits(const std::filesystem::path& file, Arm& arm,
                                              const RosOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/moveit-inl.hpp"
#endif
