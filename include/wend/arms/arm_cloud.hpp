#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "wend/arms/arm.hpp"
#include "wend/geometry/point_cloud.hpp"

namespace wend {

/// The options of `cloud_around`.
struct ArmCloudOptions {
  double radius = 0.01;  ///< Of the ball about each point, in metres. It should close the gaps between neighbours.
  double noise = 0.005;  ///< How far a point of the robot may seem to be from it, beyond the radius.
  /// Points farther than this from the first joint are dropped. The default is three times the arm's reach, which
  /// leaves room for what it may pick up.
  std::optional<double> range{};
};

/// What a camera sees, as an obstacle for an arm.
struct ArmCloud {
  PointCloud cloud;              ///< Its `skipped()` counts the points that were not finite.
  std::size_t on_robot = 0;      ///< The points that were removed as the robot's own, or as those of what it carries.
  std::size_t out_of_range = 0;  ///< Those that were too far away to matter.
};

/// Makes a cloud of points in the world, without those that are on or inside the robot's true solids, or within their
/// padding. `state` is where the arm was when they were seen.
[[nodiscard]] ArmCloud cloud_around(const Arm& arm, const VectorX& state, std::span<const Vector<3>> points,
                                    const ArmCloudOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/arm_cloud-inl.hpp"
#endif
