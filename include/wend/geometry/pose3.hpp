#pragma once

#include <Eigen/Geometry>

#include "wend/core/state.hpp"

namespace wend {

/// A rigid body's place and attitude in space. The quaternion has unit length.
struct Pose3 {
  Vector<3> position = Vector<3>::Zero();                           ///< Of the body's origin.
  Eigen::Quaterniond orientation = Eigen::Quaterniond::Identity();  ///< Turns the body's axes to the world's.

  /// Where a point of the body is.
  friend Vector<3> operator*(const Pose3& pose, const Vector<3>& point) {
    return pose.position + pose.orientation * point;
  }

  /// Where a frame is that stands at `inner` in the body.
  friend Pose3 operator*(const Pose3& pose, const Pose3& inner) {
    return {pose * inner.position, pose.orientation * inner.orientation};
  }

  /// The pose that undoes this one.
  [[nodiscard]] Pose3 inverse() const { return {orientation.conjugate() * -position, orientation.conjugate()}; }

  /// Exactly, number by number.
  friend bool operator==(const Pose3& a, const Pose3& b) {
    return a.position == b.position && a.orientation.coeffs() == b.orientation.coeffs();
  }
};

}  // namespace wend
