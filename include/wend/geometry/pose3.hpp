#pragma once

#include <string>

#include <Eigen/Geometry>

#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// A rigid transform in space: a position and an orientation. The quaternion has unit length.
struct Pose3 {
  Vector<3> position = Vector<3>::Zero();                           ///< The body's origin, in the world.
  Eigen::Quaterniond orientation = Eigen::Quaterniond::Identity();  ///< Rotates the body's axes to the world's.

  /// Transforms a point from the body's frame to the world's.
  friend Vector<3> operator*(const Pose3& pose, const Vector<3>& point) {
    return pose.position + pose.orientation * point;
  }

  /// Composes two transforms: the world pose of a frame whose pose in the body is `inner`.
  friend Pose3 operator*(const Pose3& pose, const Pose3& inner) {
    return {pose * inner.position, pose.orientation * inner.orientation};
  }

  /// The inverse transform.
  [[nodiscard]] Pose3 inverse() const { return {orientation.conjugate() * -position, orientation.conjugate()}; }

  /// Compares the numbers exactly, so a quaternion differs from its negative.
  friend bool operator==(const Pose3& a, const Pose3& b) {
    return a.position == b.position && a.orientation.coeffs() == b.orientation.coeffs();
  }
};

namespace detail {

/// A rotation that takes the z axis to `axis`.
[[nodiscard]] inline Eigen::Quaterniond rotation_from_z(const Vector<3>& axis) {
  const Vector<3> z = axis.normalized();
  Eigen::Matrix3d axes;
  axes << z.unitOrthogonal(), z.cross(z.unitOrthogonal()), z;
  return Eigen::Quaterniond{axes};
}

/// Validates a direction, and returns it with unit length.
[[nodiscard]] inline Vector<3> require_direction(const std::string& name, const Vector<3>& direction) {
  constexpr double shortest = 1e-9;  // A shorter vector has no reliable direction.
  const double length = direction.norm();
  require(length > shortest && length < infinity, name + ": its length", length, "above 0 and finite");
  return direction / length;
}

}  // namespace detail

}  // namespace wend
