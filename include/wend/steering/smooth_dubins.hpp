#pragma once

#include "wend/steering/detail/smooth_steering.hpp"
#include "wend/steering/dubins.hpp"

namespace wend {

/// Short forward-only curves whose curvature is continuous, and changes by at most `sharpness` in a unit of length
/// (Fraichard and Scheuer, 2004). They begin and end with a straight wheel. Not symmetric.
/// It also has `turning_radius()`, `sharpness()`, `lower_bound()` and `embed()`.
class SmoothDubins : public detail::SmoothSteering {
 public:
  /// The radius is that of its tightest turn.
  SmoothDubins(double turning_radius, double sharpness) : SmoothSteering{turning_radius, sharpness} {}

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const { return length(from, to, false); }

  /// The shortest of the curves that it knows.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const { return curve(from, to, false); }

  /// No curve is shorter than the plain one.
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double limit) const {
    return Dubins{turning_radius()}.surely_exceeds(from, to, limit);
  }
};

}  // namespace wend
