#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "wend/arms/arm_cloud.hpp"
#include "wend/arms/detail/proof/prepared_arm.hpp"
#include "wend/worlds/detail/obstacle3.hpp"

namespace wend {

namespace detail {

/// The solids of an arm in one state, each grown by a distance.
class RobotVolume {
 public:
  RobotVolume(const Arm& arm, const VectorX& state, double distance) {
    const std::vector<Pose3> poses = arm.poses(state);
    for (std::size_t link = 0; link < poses.size(); ++link) {
      for (const Solid& solid : arm.links()[link].solids) {
        Obstacle3 placed{{solid.shape, poses[link] * solid.pose}, true};
        const double grown = distance + model_of(arm).padding_of(link);
        const Box3 extent = placed.extent().grown(grown);
        extent_ = solids_.empty() ? extent : merged(extent_, extent);
        solids_.push_back({std::move(placed), grown, extent});
      }
    }
  }

  [[nodiscard]] bool contains(const Vector<3>& point) const {
    return extent_.contains(point) && std::any_of(solids_.begin(), solids_.end(), [&](const Grown& one) {
             return one.extent.contains(point) && one.solid.is_within(one.distance, point);
           });
  }

 private:
  struct Grown {
    Obstacle3 solid;
    double distance;
    Box3 extent;
  };

  std::vector<Grown> solids_;
  Box3 extent_{};
};

}  // namespace detail

WEND_INLINE ArmCloud cloud_around(const Arm& arm, const VectorX& state, std::span<const Vector<3>> points,
                                  const ArmCloudOptions& options) {
  constexpr double reaches_in_range = 3;
  // In metres: more than the proof's rounding, so that the state is free of the points that remain.
  constexpr double rounding = 5e-4;
  const std::shared_ptr<const detail::PreparedArm> prepared = preparation_of(arm);
  detail::require_state(state, prepared->soft_limits.size());
  const double radius = detail::require_non_negative("cloud_around: radius", options.radius);
  const detail::RobotVolume robot{
      arm, state,
      radius + detail::max_of(detail::require_non_negative("cloud_around: noise", options.noise), rounding)};
  const double range = options.range.value_or(reaches_in_range * prepared->reach + radius);
  detail::require(range > 0, "cloud_around: range", range, "positive");

  std::vector<Vector<3>> kept;
  kept.reserve(points.size());
  std::size_t on_robot = 0;
  std::size_t out_of_range = 0;
  for (const Vector<3>& point : points) {
    if (point.allFinite() && (point - prepared->kinematic_tree.origin()).squaredNorm() > range * range) ++out_of_range;
    else if (robot.contains(point)) ++on_robot;
    else kept.push_back(point);
  }
  return {{kept, radius}, on_robot, out_of_range};
}

}  // namespace wend
