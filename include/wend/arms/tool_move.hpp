#pragma once

#include <string>
#include <variant>

#include "wend/geometry/pose3.hpp"

namespace wend {

/// A straight line to a pose in the world. The link turns steadily about one axis, the short way round.
struct LineTo {
  Pose3 pose;  ///< Where it ends.
};

/// A straight line by a vector in the world, without turning.
struct LineBy {
  Vector<3> shift;  ///< In metres.
};

/// A straight line by a vector in the link's own frame, without turning, such as a gripper's approach.
struct LineAlong {
  Vector<3> shift;  ///< In metres.
};

/// An arc of a circle through a point to a pose. The link turns as for `LineTo`.
struct ArcTo {
  Vector<3> via;  ///< A point between the ends, which is not in line with them.
  Pose3 pose;     ///< Where it ends.
};

/// A rigid rotation about an axis in the world, as a door or a valve makes. It may be a full circle or more.
struct ArcAbout {
  Vector<3> point;  ///< On the axis.
  Vector<3> axis;   ///< Its direction.
  double angle;     ///< In radians, anticlockwise about the axis.
};

/// A Cartesian move: the origin of a link follows a line or an arc from wherever it is.
struct ToolMove {
  std::string link;                                                ///< The link's name.
  std::variant<LineTo, LineBy, LineAlong, ArcTo, ArcAbout> curve;  ///< The way that it takes.
  double distance_tolerance = 1e-4;                                ///< How far it may be from the curve, in metres.
  double angle_tolerance = 1e-3;  ///< The same in radians, up to 0.5. With pi, only the position counts.
};

}  // namespace wend
