#pragma once

#include <cstddef>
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
};

namespace detail {

/// "a, b and c", with at most eight.
[[nodiscard]] inline std::string in_a_list(const std::vector<std::string>& names) {
  constexpr std::size_t most = 8;
  std::string list;
  for (std::size_t index = 0; index < names.size() && index < most; ++index)
    list += (index == 0 ? "" : index + 1 < names.size() ? ", " : " and ") + names[index];
  return names.size() > most ? list + " and " + std::to_string(names.size() - most) + " more" : list;
}

}  // namespace detail

}  // namespace wend
