#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "wend/core/state.hpp"
#include "wend/geometry/pose3.hpp"

namespace wend {

/// How the rotation from a goal's orientation to a link's is told as three angles.
enum class AngleError : std::uint8_t {
  rotation_vector,  ///< Its axis times its angle.
  euler_xyz,        ///< Intrinsic Euler angles about x, y and z, as MoveIt has them by default.
};

/// Where a link should be, in the world.
struct PoseGoal {
  std::string link;                  ///< Its name.
  Pose3 pose;                        ///< Of the link's frame.
  double distance_tolerance = 1e-5;  ///< How far from the position it may end, in metres.
  /// About each of the pose's own axes. With pi about all, only the position counts.
  Vector<3> angle_tolerance = Vector<3>::Constant(1e-4);
  Vector<3> point = Vector<3>::Zero();  ///< The point of the link, in its frame, that goes to the position.
  AngleError angle_error = AngleError::rotation_vector;  ///< What `angle_tolerance` bounds.
  std::optional<Eigen::Quaterniond> tolerance_axes{};    ///< In the world, if the angles are not about the pose's own.
};

/// The values of the planned joints, or a pose.
using ArmGoal = std::variant<VectorX, PoseGoal>;

}  // namespace wend
