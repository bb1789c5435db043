#pragma once

#include <algorithm>
#include <cmath>

#include "wend/geometry/curve.hpp"
#include "wend/steering/detail/car_steering.hpp"
#include "wend/steering/detail/turn_shape.hpp"

namespace wend::detail {

/// The radius of the arcs that a smooth steering uses. It exceeds the turning radius if the sharpness is so low that
/// the two clothoids to and from full lock would make more than a half turn.
[[nodiscard]] inline double useful_radius(double turning_radius, double sharpness) {
  return max_of(turning_radius, 1 / std::sqrt(pi * sharpness));
}

/// The shape of the turns for a sharpness, with arcs of `radius`.
[[nodiscard]] inline TurnShape turn_shape(double radius, double sharpness) {
  constexpr double min_ramp = 1e-12;  // In turning radii, so that even a huge sharpness gives clothoids a length.
  return TurnShape{std::clamp(1 / (sharpness * radius * radius), min_ramp, pi)};
}

/// The part that the continuous-curvature steerings share.
class SmoothSteering : public CarSteering {
 public:
  /// The most that the curvature changes in a unit of length.
  [[nodiscard]] double sharpness() const { return sharpness_; }

 protected:
  SmoothSteering(double turning_radius, double sharpness)
      : CarSteering{turning_radius},
        sharpness_{require_sharpness(sharpness)},
        radius_{useful_radius(turning_radius, sharpness)},
        shape_{turn_shape(radius_, sharpness)} {}

  [[nodiscard]] double length(const Pose& from, const Pose& to, bool reverses) const;

  [[nodiscard]] Curve curve(const Pose& from, const Pose& to, bool reverses) const;

 private:
  [[nodiscard]] static double require_sharpness(double sharpness) {
    constexpr double min_sharpness = 1e-20;  // It keeps `useful_radius` within the range of turning radii.
    require(require_positive("sharpness", sharpness) >= min_sharpness, "sharpness", sharpness, "at least 1e-20");
    return sharpness;
  }

  double sharpness_;
  double radius_;  ///< The radius of the arcs.
  TurnShape shape_;
};

}  // namespace wend::detail

#ifndef WEND_COMPILED
#include "wend/steering/detail/smooth_steering-inl.hpp"
#endif
