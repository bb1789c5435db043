#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "wend/core/state.hpp"
#include "wend/geometry/pose3.hpp"

namespace wend {

/// How the rotation from a goal's orientation to a link's is expressed as three angles.
enum class AngleError : std::uint8_t {
  rotation_vector,  ///< Its axis times its angle.
  euler_xyz,        ///< Intrinsic Euler angles about x, y and z, as MoveIt has them by default.
};

/// A goal for the pose of a link in the world. `plan_arm` solves its inverse kinematics (IK).
struct PoseGoal {
  std::string link;                  ///< The link's name.
  Pose3 pose;                        ///< The target for the link's frame.
  double distance_tolerance = 1e-5;  ///< How far from the position it may end, in metres.
  /// In radians, about each of the pose's own axes. With pi about all three, only the position counts.
  Vector<3> angle_tolerance = Vector<3>::Constant(1e-4);
  Vector<3> point = Vector<3>::Zero();  ///< The point of the link, in its frame, that goes to the position.
  AngleError angle_error = AngleError::rotation_vector;  ///< What `angle_tolerance` bounds.
  std::optional<Eigen::Quaterniond> tolerance_axes{};    ///< Other axes for those angles, given in the world.
};

/// A goal in joint space, or for a link's pose.
using ArmGoal = std::variant<VectorX, PoseGoal>;

}  // namespace wend
