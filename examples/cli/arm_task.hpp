#pragma once

#include <wend/arms/arm.hpp>
#include <wend/io/motion_request.hpp>
#include <wend/worlds/scene3.hpp>

#include "arguments.hpp"

namespace cli {

/// What `wend arm` is asked: by its files, and by the flags that take their place.
struct ArmTask {
  wend::Arm arm;
  wend::Scene3 scene;
  wend::MotionRequest request;
};

ArmTask read_arm_task(const Arguments& arguments);

}  // namespace cli
