#pragma once

#include <cmath>

#include "wend/core/detail/containment.hpp"
#include "wend/core/state.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/spaces/euclidean.hpp"

namespace wend {

/// SE(2), the configuration space of a rigid body in the plane. The bounds, edge included, confine only the reference
/// point. The rest of the body may reach beyond them.
class SE2 {
 public:
  using State = Pose;                  ///< A position and a heading.
  static constexpr int dimension = 3;  ///< The number of degrees of freedom.

  /// Every heading belongs to the space.
  explicit SE2(const Box& bounds) : plane_{bounds} {}

  /// The bounds passed to the constructor.
  [[nodiscard]] const Box& bounds() const { return plane_.bounds(); }

  /// Whether a pose's position is within the bounds and its heading is finite.
  [[nodiscard]] bool contains(const Pose& pose) const {
    return plane_.contains(pose.position()) && std::isfinite(pose.heading);
  }

  /// Whether the reference point stays within the bounds all along a curve.
  [[nodiscard]] bool contains(const Curve& curve) const { return curve.stays_within(bounds()); }

  /// The area of the bounds, times a whole turn.
  [[nodiscard]] double measure() const { return plane_.measure() * 2 * pi; }

  /// Maps the unit cube onto the space, so that a uniform point gives a uniform state.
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
