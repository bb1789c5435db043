#pragma once

#include "wend/steering/detail/smooth_steering.hpp"
#include "wend/steering/reeds_shepp.hpp"

namespace wend {

/// Short curves for a car that can reverse, whose curvature changes by at most `sharpness` in a unit of length. It
/// jumps only at a cusp, where the car stands (Banzhaf et al., 2017). They begin and end with a straight wheel.
/// It also has `turning_radius()`, `sharpness()`, `lower_bound()` and `embed()`.
class SmoothReedsShepp : public detail::SmoothSteering {
 public:
  static constexpr bool symmetric = true;  ///< The way back retraces the way there.

  /// The radius is that of its tightest turn.
  SmoothReedsShepp(double turning_radius, double sharpness) : SmoothSteering{turning_radius, sharpness} {}

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const { return length(from, to, true); }

  /// The shortest of the curves that it knows.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const { return curve(from, to, true); }

  /// No curve is shorter than the plain one.
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double limit) const {
    return ReedsShepp{turning_radius()}.surely_exceeds(from, to, limit);
  }
};

}  // namespace wend
