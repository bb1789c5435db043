#pragma once

#include <Eigen/Geometry>

#include "wend/core/state.hpp"

namespace wend {

/// A rigid body's place and attitude in space. The quaternion has unit length.
struct Pose3 {
  Vector<3> position = Vector<3>::Zero();
  Eigen::Quaterniond orientation = Eigen::Quaterniond::Identity();

  friend bool operator==(const Pose3& a, const Pose3& b) {
    return a.position == b.position && a.orientation.coeffs() == b.orientation.coeffs();
  }
};

}  // namespace wend
