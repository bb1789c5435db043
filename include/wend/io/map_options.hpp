#pragma once

#include <functional>
#include <string>

#include "wend/worlds/occupancy.hpp"

namespace wend {

/// Options for the readers of maps.
struct MapOptions {
  BlockingRule blocking{};                         ///< Which cells are obstacles.
  std::function<void(const std::string&)> warn{};  ///< Called with each warning about a file that is still read.
  bool ignore_yaw = false;  ///< Treats the yaw of a ROS map's origin as 0, as Nav2's costmap and AMCL do.
};

}  // namespace wend
