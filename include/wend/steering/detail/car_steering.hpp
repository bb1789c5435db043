#pragma once

#include <string_view>
#include <tuple>

#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"

namespace wend::detail {

/// Curves are solved in turning radii. Outside the accepted range, rounding would move their ends by over a thousandth.
inline double require_radius(std::string_view field, double radius) {
  constexpr double min_radius = 1e-12;
  constexpr double max_radius = 1e10;
  require(radius >= min_radius && radius <= max_radius, field, radius, "between 1e-12 and 1e10");
  return radius;
}

/// Several curves between two poses are often equally short. A symmetric steering therefore solves each pair in one
/// fixed order, so that the way back retraces the way there.
[[nodiscard]] inline bool is_solved_backwards(const Pose& from, const Pose& to) {
  return std::tie(from.x, from.y, from.heading) > std::tie(to.x, to.y, to.heading);
}

/// The members of a car's steering that depend only on its minimum turning radius.
class CarSteering {
 public:
  [[nodiscard]] double turning_radius() const { return radius_; }
  [[nodiscard]] Point embed(const Pose& pose) const { return pose.position(); }

  /// An admissible heuristic: a car must cover the straight distance, and needs an arc of its radius for each radian
  /// that it turns.
  [[nodiscard]] double lower_bound(const Pose& from, const Pose& to) const {
    return max_of((to.position() - from.position()).norm(), radius_ * absolute_angle(to.heading - from.heading));
  }

 protected:
  explicit CarSteering(double radius)
      : radius_{require_radius("turning_radius", require_positive("turning_radius", radius))} {}

 private:
  double radius_;
};

}  // namespace wend::detail
