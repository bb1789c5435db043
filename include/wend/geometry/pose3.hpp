#pragma once

#include <Eigen/Geometry>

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

}  // namespace wend
