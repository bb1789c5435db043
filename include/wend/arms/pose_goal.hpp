#pragma once

#include <string>
#include <variant>

#include "wend/core/state.hpp"
#include "wend/geometry/pose3.hpp"

namespace wend {

/// Where a link should be, in the world.
struct PoseGoal {
  std::string link;                  ///< Its name.
  Pose3 pose;                        ///< Of the link's frame.
  double distance_tolerance = 1e-5;  ///< How far from the position it may end, in metres.
  /// About each of the pose's own axes. With pi about all, only the position counts.
  Vector<3> angle_tolerance = Vector<3>::Constant(1e-4);
  Vector<3> point = Vector<3>::Zero();  ///< The point of the link, in its frame, that goes to the position.
};

/// The values of the planned joints, or a pose.
using ArmGoal = std::variant<VectorX, PoseGoal>;

}  // namespace wend
