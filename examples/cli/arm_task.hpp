#pragma once

#include <wend/arms/arm.hpp>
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
};

ArmTask read_arm_task(const Arguments& arguments);

}  // namespace cli
