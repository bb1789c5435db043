#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "wend/io/file.hpp"

namespace wend {

/// For the readers of ROS's and MoveIt's files.
struct RosOptions {
  std::filesystem::path srdf{};  ///< For `read_urdf`: the robot's groups, and the links that may touch.
  /// Where to look first for `package://`: folders that are packages, or that hold some.
  std::vector<std::filesystem::path> package_paths{};
  std::function<void(const std::string&)> warn{};  ///< Told of what is passed over, or looks wrong.
  bool hard_limits = false;  ///< For `read_urdf`: ignore the soft limits of each `safety_controller`.
  bool needs_start = true;   ///< For `read_motion_request`: false if you give the start, so that the request need not.
};

}  // namespace wend
