#pragma once

#include <filesystem>
#include <utility>

#include "wend/io/detail/moveit_request.hpp"
#include "wend/io/detail/moveit_scene.hpp"
#include "wend/io/motion_request.hpp"
#include "wend/io/ros_options.hpp"

namespace wend {

/// The obstacles of one of MoveIt's planning scenes, in YAML. What it says of the robot is given to `arm`: where its
/// base is, where its joints are held, what it carries, and what it may touch. On an error the arm stays as it was.
[[nodiscard]] inline Scene3 read_planning_scene(const std::filesystem::path& file, Arm& arm,
                                                const RosOptions& options = {}) {
  Arm changed = arm;
  Scene3 scene =
      detail::PlanningSceneParser{{detail::read_file(file, limits::yaml_bytes), file}, options, &changed}.parse();
  arm = std::move(changed);
  return scene;
}

/// The obstacles alone, so nothing may touch them. A scene that moves the base or fills a hand is refused.
[[nodiscard]] inline Scene3 read_planning_scene(const std::filesystem::path& file, const RosOptions& options = {}) {
  return detail::PlanningSceneParser{{detail::read_file(file, limits::yaml_bytes), file}, options, nullptr}.parse();
}

/// One of MoveIt's motion plan requests, in YAML. The arm then plans for its group, in the order of the goal's joints,
/// and is otherwise as its start state has it. On an error the arm stays as it was.
[[nodiscard]] inline MotionRequest read_motion_request(const std::filesystem::path& file, Arm& arm,
                                                       const RosOptions& options = {}) {
  Arm changed = arm;
  MotionRequest request =
      detail::MotionRequestParser{{detail::read_file(file, limits::yaml_bytes), file}, options, changed}.parse();
  arm = std::move(changed);
  return request;
}

}  // namespace wend
