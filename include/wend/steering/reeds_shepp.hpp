#pragma once

#include <cmath>

#include "wend/geometry/curve.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/steering/detail/car_steering.hpp"

namespace wend {

/// Shortest curves for a car that can reverse and has a minimum turning radius (Reeds and Shepp, 1990).
/// It also has `turning_radius()`, `lower_bound()` and `embed()`.
class ReedsShepp : public detail::CarSteering {
 public:
  static constexpr bool symmetric = true;  ///< The way back retraces the way there.

  /// The turning radius is that of the car's tightest turn.
  explicit ReedsShepp(double turning_radius) : CarSteering{turning_radius} {}

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const;

  /// A cheap test that is true only if the distance exceeds `length`. A car moves at most length² / (4 radius) sideways
  /// of the heading midway between its first and its last. That bound is not part of `lower_bound`, because it breaks
  /// the triangle inequality.
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double length) const {
    const double sideways =
        std::abs(detail::cross(detail::direction((from.heading + to.heading) / 2), to.position() - from.position()));
    return 4 * turning_radius() *
               (sideways - detail::curve_rounding * turning_radius() -
                detail::rounding_slack(detail::magnitude(from.position()))) >
           length * length;
  }

  /// The shortest curve from one pose to the other.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const {
    return detail::is_solved_backwards(from, to) ? solve(to, from).reversed() : solve(from, to);
  }

 private:
  [[nodiscard]] Curve solve(const Pose& from, const Pose& to) const;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/steering/reeds_shepp-inl.hpp"
#endif
