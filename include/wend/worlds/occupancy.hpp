#pragma once

#include <cstdint>

namespace wend {

/// What a map says of a cell, as in ROS: -1 unknown, 0 free, 100 occupied, and partial in between.
using Occupancy = std::int8_t;

namespace occupancy {
inline constexpr Occupancy unknown = -1;
inline constexpr Occupancy free = 0;
inline constexpr Occupancy occupied = 100;
}  // namespace occupancy

/// Which cells are obstacles.
struct BlockingRule {
  int blocked_from = 50;  ///< The lowest occupancy that blocks, from 1 to 100.
  bool unknown_is_free = false;
};

}  // namespace wend
