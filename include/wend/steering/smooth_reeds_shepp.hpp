#pragma once

#include "wend/steering/detail/smooth_steering.hpp"
#include "wend/steering/reeds_shepp.hpp"

namespace wend {

/// Hybrid-curvature (HC) curves for a car that can reverse (Banzhaf et al., 2017). Their curvature changes by at most
/// `sharpness` per unit of length, and is 0 at both ends. It jumps only at a cusp, where the car stands. It also has
/// `turning_radius()`, `sharpness()`, `lower_bound()` and `embed()`.
class SmoothReedsShepp : public detail::SmoothSteering {
 public:
  static constexpr bool symmetric = true;  ///< The way back retraces the way there.

  /// The turning radius is that of the car's tightest turn.
  SmoothReedsShepp(double turning_radius, double sharpness) : SmoothSteering{turning_radius, sharpness} {}

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const { return length(from, to, true); }

  /// The shortest curve from one pose to the other, among the words that it solves.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const { return curve(from, to, true); }

  /// A cheap test that is true only if the distance exceeds `limit`. No curve is shorter than the Reeds-Shepp curve.
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double limit) const {
    return ReedsShepp{turning_radius()}.surely_exceeds(from, to, limit);
  }
};

}  // namespace wend
