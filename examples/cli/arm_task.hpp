#pragma once

#include <wend/arms/arm.hpp>
#include <wend/arms/tool_move.hpp>
#include <wend/io/motion_request.hpp>
#include <wend/worlds/scene3.hpp>

#include "arguments.hpp"

namespace cli {

/// More values than any flag for an arm's joints can need.
inline constexpr std::size_t most_joint_values = 1000;

/// What the files of `wend arm` ask for, with the flags on top.
struct ArmTask {
  wend::Arm arm;
  wend::Scene3 scene;
  wend::MotionRequest request;
  std::optional<wend::ToolMove> move{};   ///< In place of the request's goal.
  std::vector<wend::Vector<3>> points{};  ///< Of a cloud, which is not yet in the scene.
};

ArmTask read_arm_task(const Arguments& arguments);

/// The same for `wend ik`.
struct IkTask {
  wend::Arm arm;
  std::vector<wend::Pose3> poses;
};

IkTask read_ik_task(const Arguments& arguments);

}  // namespace cli
