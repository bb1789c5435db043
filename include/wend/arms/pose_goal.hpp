#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "wend/core/state.hpp"
#include "wend/geometry/pose3.hpp"

namespace wend {

/// How the rotation from a goal's orientation to a link's is expressed as three angles.
enum class AngleError : std::uint8_t {
  rotation_vector,  ///< Its axis times its angle.
  euler_xyz,        ///< Intrinsic Euler angles about x, y and z, as MoveIt has them by default.
  tilt,             ///< Only the tilt of the z axis counts. The tolerances must be an angle, the same again, and pi.
};

/// A pose of a link in the world, or a region of poses (Berenson, Srinivasa and Kuffner, 2011). It is a goal for
/// `plan_arm`, or a path constraint for `Arm::constrain`.
struct PoseGoal {
  std::string link;                  ///< The link's name.
  Pose3 pose;                        ///< The target for the link's frame.
  double distance_tolerance = 1e-5;  ///< How far from the position, or from its box, it may be. It may be infinite.
  /// In radians, about each of the pose's own axes. With pi about all three, only the position counts.
  Vector<3> angle_tolerance = Vector<3>::Constant(1e-4);
  Vector<3> point = Vector<3>::Zero();  ///< The point of the link, in its frame, that goes to the position.
  AngleError angle_error = AngleError::rotation_vector;  ///< What `angle_tolerance` bounds.
  std::optional<Eigen::Quaterniond> tolerance_axes{};    ///< Other axes for those angles, given in the world.
  /// The half sizes of a box about the position, along the pose's own axes. Any may be infinite.
  Vector<3> box = Vector<3>::Zero();
  std::optional<Eigen::Quaterniond> box_axes{};  ///< Other axes for that box, given in the world.

  /// Compares the numbers exactly.
  friend bool operator==(const PoseGoal&, const PoseGoal&) = default;
};

/// The poses in which an `axis` of a link is within an angle of a `direction` in the world. By default, the link is
/// upright.
[[nodiscard]] inline PoseGoal within_cone(const std::string& link, double angle,
                                          const Vector<3>& axis = Vector<3>::UnitZ(),
                                          const Vector<3>& direction = Vector<3>::UnitZ()) {
  const Eigen::Quaterniond axes =
      detail::rotation_from_z(detail::require_direction("within_cone: direction", direction));
  const Eigen::Quaterniond own = detail::rotation_from_z(detail::require_direction("within_cone: axis", axis));
  return {.link = link,
          .pose = {Vector<3>::Zero(), axes * own.conjugate()},
          .distance_tolerance = infinity,
          .angle_tolerance = {angle, angle, pi},
          .angle_error = AngleError::tilt,
          .tolerance_axes = axes};
}

/// The poses in which a link's origin is within a box, of these half sizes about `centre`. With one infinite half size
/// that is a line, and with two a slab.
[[nodiscard]] inline PoseGoal within_box(const std::string& link, const Pose3& centre, const Vector<3>& half_sizes) {
  PoseGoal region{.link = link, .pose = centre, .angle_tolerance = Vector<3>::Constant(pi)};
  const double tolerance = region.distance_tolerance;  // It is allowed beyond `box`, so that is smaller by as much.
  region.box = (half_sizes.array() >= tolerance).select(half_sizes.array() - tolerance, half_sizes.array());
  return region;
}

}  // namespace wend
