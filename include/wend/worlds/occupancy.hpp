#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "wend/core/detail/error.hpp"

namespace wend {

/// What a map says of a cell, as in ROS: -1 unknown, 0 free, 100 occupied, and partial in between.
using Occupancy = std::int8_t;

/// The occupancies that have names.
namespace occupancy {
inline constexpr Occupancy unknown = -1;    ///< Nothing is known of it.
inline constexpr Occupancy free = 0;        ///< Surely free.
inline constexpr Occupancy occupied = 100;  ///< Surely an obstacle.
}  // namespace occupancy

/// Which cells are obstacles.
struct BlockingRule {
  int blocked_from = 50;         ///< The lowest occupancy that blocks, from 1 to 100.
  bool unknown_is_free = false;  ///< Whether the robot may enter what is not mapped.
};

namespace detail {

inline Occupancy require_occupancy(Occupancy value) {
  require(value >= occupancy::unknown && value <= occupancy::occupied, "an occupancy", value, "between -1 and 100");
  return value;
}

/// The occupancy of each byte of a Nav2 costmap. The costs that are not lethal are spread over those that do not block.
[[nodiscard]] inline std::array<Occupancy, 256> costmap_table(const BlockingRule& rule, int lethal_from) {
  require(lethal_from >= 1 && lethal_from <= 254, "lethal_from", lethal_from, "between 1 and 254");
  std::array<Occupancy, 256> table{};
  for (int cost = 1; cost < 255; ++cost) {
    const int partial = (cost * (rule.blocked_from - 1) + 252) / 253;
    table[static_cast<std::size_t>(cost)] = cost >= lethal_from ? occupancy::occupied : static_cast<Occupancy>(partial);
  }
  table.back() = occupancy::unknown;
  return table;
}

}  // namespace detail

}  // namespace wend
