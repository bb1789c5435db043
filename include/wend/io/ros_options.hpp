#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "wend/io/file.hpp"

namespace wend {

/// The shares of the limits that a motion uses if its request names none.
struct DefaultScales {
  double velocity = 1;      ///< For `ArmTimingOptions::velocity_scale`.
  double acceleration = 1;  ///< For `ArmTimingOptions::acceleration_scale`.
};

/// Options for the readers of URDF, SRDF and MoveIt's files.
struct RosOptions {
  std::filesystem::path srdf{};  ///< For `read_urdf`: the SRDF, with the groups and the allowed collisions.
  /// The folders that are searched first for `package://`. Each is a package, or holds packages.
  std::vector<std::filesystem::path> package_paths{};
  std::function<void(const std::string&)> warn{};  ///< Called with each warning about a file that is still read.
  bool hard_limits = false;  ///< For `read_urdf`: ignore the soft limits of each `safety_controller`.
  bool needs_start = true;   ///< For `read_motion_request`: false lets a request leave out the start.
  /// For `read_motion_request`: whether the program passes `start_velocity` on. If not, a moving start is refused.
  bool takes_moving_start = false;
  DefaultScales default_scales{};  ///< For `read_motion_request`, as `read_joint_limits` returns them.
};

}  // namespace wend
