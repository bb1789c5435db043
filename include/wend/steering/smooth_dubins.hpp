#pragma once

#include "wend/steering/detail/smooth_steering.hpp"
#include "wend/steering/dubins.hpp"

namespace wend {

/// Continuous-curvature (CC) curves for a car that only goes forwards (Fraichard and Scheuer, 2004). Their curvature
/// changes by at most `sharpness` per unit of length, and is 0 at both ends. They are short but not always the
/// shortest, and not symmetric. It also has `turning_radius()`, `sharpness()`, `lower_bound()` and `embed()`.
class SmoothDubins : public detail::SmoothSteering {
 public:
  /// The turning radius is that of the car's tightest turn.
  SmoothDubins(double turning_radius, double sharpness) : SmoothSteering{turning_radius, sharpness} {}

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const { return length(from, to, false); }

  /// The shortest curve from one pose to the other, among the words that it solves.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const { return curve(from, to, false); }

  /// A cheap test that is true only if the distance exceeds `limit`. No curve is shorter than the Dubins curve.
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double limit) const {
    return Dubins{turning_radius()}.surely_exceeds(from, to, limit);
  }
};

}  // namespace wend
