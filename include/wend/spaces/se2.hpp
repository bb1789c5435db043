#pragma once

#include <cmath>

#include "wend/core/detail/containment.hpp"
#include "wend/core/state.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/spaces/detail/boxed.hpp"
#include "wend/spaces/euclidean.hpp"

namespace wend {

/// Poses in the plane. The bounds hold the reference point, edge included; they are no wall for the body.
class SE2 {
 public:
  using State = Pose;                  ///< A position and a heading.
  static constexpr int dimension = 3;  ///< How many numbers a state has.

  /// Every heading belongs to the space.
  explicit SE2(const Box& bounds) : plane_{bounds} {}

  /// As it was given.
  [[nodiscard]] const Box& bounds() const { return plane_.bounds(); }

  /// False outside the bounds, and for a NaN.
  [[nodiscard]] bool contains(const Pose& pose) const {
    return plane_.contains(pose.position()) && std::isfinite(pose.heading);
  }

  /// Whether the reference point stays within the bounds all along a curve.
  [[nodiscard]] bool contains(const Curve& curve) const { return curve.stays_within(bounds()); }

  /// The area, times a whole turn.
  [[nodiscard]] double measure() const { return plane_.measure() * 2 * pi; }

  /// A uniform point of the unit cube gives a uniform state.
  [[nodiscard]] Pose from_unit_cube(const Vector<3>& unit) const {
    return detail::pose_at(plane_.from_unit_cube({unit.x(), unit.y()}), wrap_angle((2 * unit.z() - 1) * pi));
  }

 private:
  Euclidean<2> plane_;
};

template <>
inline constexpr bool detail::is_boxed<SE2> = true;

template <>
inline constexpr bool detail::is_convex<SE2> = true;

}  // namespace wend
