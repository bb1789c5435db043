#pragma once

#include <functional>
#include <string>

#include "wend/worlds/occupancy.hpp"

namespace wend {

/// For the readers of maps.
struct MapOptions {
  BlockingRule blocking{};                         ///< Which cells are obstacles.
  std::function<void(const std::string&)> warn{};  ///< Hears of what is odd about a file that is read all the same.
  bool ignore_yaw = false;  ///< Takes the yaw of a ROS map's origin for 0, as Nav2's costmap and AMCL do.
};

}  // namespace wend
