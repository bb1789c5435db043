#pragma once

#include <cmath>

#include "wend/core/detail/containment.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/geometry/pose3.hpp"
#include "wend/spaces/euclidean.hpp"

namespace wend {

/// SE(3), the configuration space of a rigid body in space. The bounds confine only the reference point.
class SE3 {
 public:
  using State = Pose3;                 ///< A position and an orientation.
  static constexpr int dimension = 6;  ///< Three of position and three of orientation.

  /// Every orientation belongs to the space.
  explicit SE3(const Box3& bounds) : space_{bounds} {}

  /// The bounds passed to the constructor.
  [[nodiscard]] const Box3& bounds() const { return space_.bounds(); }

  /// The volume of the bounds, times that of all rotations.
  [[nodiscard]] double measure() const { return space_.measure() * 8 * pi * pi; }

  /// Whether a pose's position is within the bounds and its quaternion has unit length.
  [[nodiscard]] bool contains(const Pose3& pose) const {
    constexpr double tolerance = 1e-6;  // Of the squared norm. It admits a quaternion that was normalised in floats.
    return space_.contains(pose.position) && std::abs(pose.orientation.squaredNorm() - 1) < tolerance;
  }

  /// Maps the unit cube onto the space, so that a uniform point gives a uniform state. The rotation is by Shoemake's
  /// method (1992).
  [[nodiscard]] Pose3 from_unit_cube(const Vector<6>& unit) const {
    const Point a = std::sqrt(1 - unit[3]) * detail::direction(2 * pi * unit[4]);
    const Point b = std::sqrt(unit[3]) * detail::direction(2 * pi * unit[5]);
    return {space_.from_unit_cube({unit[0], unit[1], unit[2]}), Eigen::Quaterniond{a.x(), a.y(), b.x(), b.y()}};
  }

 private:
  Euclidean<3> space_;
};

template <>
inline constexpr bool detail::is_boxed<SE3> = true;

template <>
inline constexpr bool detail::is_convex<SE3> = true;

}  // namespace wend
