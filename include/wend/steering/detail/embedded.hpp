#pragma once

#include "wend/core/state.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend::detail {

/// A pose with its heading as a point of a circle, so that it has no seam.
[[nodiscard]] inline Vector<4> embedded(const Pose& pose, double radius) {
  const Point facing = radius * direction(pose.heading);
  return {pose.x, pose.y, facing.x(), facing.y()};
}

}  // namespace wend::detail
