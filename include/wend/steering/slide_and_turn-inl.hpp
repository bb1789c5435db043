#pragma once

#include <cmath>

#include "wend/steering/slide_and_turn.hpp"

namespace wend {

namespace detail {

WEND_INLINE double slide_between(const Pose3& a, const Pose3& b) { return (b.position - a.position).norm(); }

WEND_INLINE double turn_between(const Pose3& a, const Pose3& b) {
  const Eigen::Quaterniond turn = a.orientation.conjugate() * b.orientation;
  return a.orientation.coeffs() == b.orientation.coeffs() ? 0 : 2 * angle_of(std::abs(turn.w()), turn.vec().norm());
}

WEND_INLINE Pose3 blend(const Pose3& a, const Pose3& b, double share) {
  return {a.position + share * (b.position - a.position), a.orientation.slerp(share, b.orientation).normalized()};
}

}  // namespace detail

WEND_INLINE Vector<12> SlideAndTurn::embed(const Pose3& pose) const {
  const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix() * (radius_ * std::sqrt(0.5));
  Vector<12> embedding;
  embedding << pose.position, axes.col(0), axes.col(1), axes.col(2);
  return embedding;
}

}  // namespace wend
