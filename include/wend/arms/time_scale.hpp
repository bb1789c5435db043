#pragma once

#include <optional>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/arms/joint_trajectory.hpp"
#include "wend/core/path.hpp"

namespace wend {

/// The options of `time_scale` for an arm.
struct ArmTimingOptions {
  double dt = 0.01;  ///< The time between samples, in seconds.
  /// Limits in addition to the joints' own: one for all planned joints, or one for each. A joint that moves must have a
  /// limit from one source or the other.
  std::vector<double> max_velocity{};
  std::vector<double> max_acceleration{};  ///< As `max_velocity`, for accelerations.
  double velocity_scale = 1;               ///< The share of the velocity limits to use.
  double acceleration_scale = 1;           ///< The share of the acceleration limits to use.
  std::optional<double> margin{};          ///< The blends' clearance in metres. By default, that of the path.
};

/// Time parameterisation: turns a free path into a trajectory from rest to rest, within the joints' limits on velocity
/// and acceleration. Each corner gets the widest parabolic blend that is proved free, or else a stop. The proof covers
/// both the trajectory itself and the straight lines between its samples.
///
/// It throws if the path is not free in this scene, or if a joint that moves has no limit on velocity or acceleration.
[[nodiscard]] JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                         const ArmTimingOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/time_scale-inl.hpp"
#endif
