#pragma once

#include <optional>

#include "wend/trajectory/detail/speed_profile.hpp"

namespace wend::detail {

/// Subdivides a spline into segments with their speed limits. The segments are so short that the bound on each one's
/// curvature is nearly its true curvature.
class SplineSubdivider {
 public:
  SplineSubdivider(SpeedProfile& profile, const RobotLimits& limits, double cusp_pause,
                   const std::optional<double>& heading)
      : profile_{&profile}, limits_{limits}, cusp_pause_{cusp_pause}, heading_{heading} {}

  [[nodiscard]] double heading() const { return heading_.value_or(0); }

  void subdivide(const Cubic& cubic, int depth = 0) {
    const double slowest = cubic.min_speed();
    if (slowest > min_speed_ratio * cubic.max_speed()) {
      const double safe = top_speed(limits_, cubic.max_cross() / (slowest * slowest * slowest));
      const auto speed_at = [&](double u) { return min_of(cubic.velocity(u).norm(), safe); };
      const auto near_best = [&](double u) {
        return speed_at(u) >= min_efficiency * min_of(cubic.velocity(u).norm(), top_speed(limits_, cubic.curvature(u)));
      };
      if (depth >= max_depth || (depth >= 1 && near_best(0) && near_best(cubic.span))) {
        add({cubic, cubic.length_to(cubic.span), speed_at(0), speed_at(cubic.span)}, cubic);
        return;
      }
    } else if (depth >= max_depth || cubic.max_speed() == 0) {
      // This is a cusp: the curve almost stops, and leaves in another direction. The skipped length is negligible.
      at_cusp_ = moved_;
      return;
    }
    subdivide(cubic.part(0, cubic.span / 2), depth + 1);
    subdivide(cubic.part(cubic.span / 2, cubic.span), depth + 1);
  }

 private:
  static constexpr int max_depth = 24;  ///< In halvings. It bounds the work at a cusp.
  /// Of a segment's own speeds, so that `Cubic::parameter_at` converges.
  static constexpr double min_speed_ratio = 0.9;
  static constexpr double min_efficiency = 0.997;  ///< The share of the highest safe speed that a segment must reach.

  void add(const TrajectorySegment& segment, const Cubic& cubic) {
    if (heading_ && (at_cusp_ || !moved_)) {
      profile_->add_standstill(
          {pose_at(cubic.start, *heading_), wrap_angle(angle_of(cubic.start_velocity) - *heading_)},
          at_cusp_ ? cusp_pause_ : 0);
    }
    profile_->add(segment);
    heading_ = angle_of(cubic.velocity(cubic.span));
    moved_ = true;
    at_cusp_ = false;
  }

  SpeedProfile* profile_;
  RobotLimits limits_;
  double cusp_pause_;
  std::optional<double> heading_;
  bool moved_ = false;
  bool at_cusp_ = false;
};

}  // namespace wend::detail
