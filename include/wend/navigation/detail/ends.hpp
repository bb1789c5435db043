#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "wend/navigation/detail/build.hpp"
#include "wend/navigation/detail/sketch.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/navigation/route.hpp"

namespace wend::detail::routing {

/// Turns the ends that were asked for into free poses.
class EndFinder {
 public:
  EndFinder(const RobotChecker& checker, const Build& build, const Box& bounds, const Place& start, const Place& goal)
      : checker_{checker}, build_{build}, bounds_{bounds} {
    const Point way = goal.position - start.position;
    const double bearing = way.isZero(0) ? start.heading.value_or(goal.heading.value_or(0)) : angle_of(way);
    if (std::isfinite(bearing)) bearing_ = bearing;
  }

  /// The nearest within the tolerance, looked for on ever wider rings.
  [[nodiscard]] std::optional<Knot> find(const Place& end, const Tolerance& tolerance, Meter& meter) const {
    require(tolerance.distance >= 0 && tolerance.distance <= limits::coordinate, "a tolerance's distance",
            tolerance.distance, "between 0 and 1e15");
    require_non_negative("a tolerance's angle", tolerance.angle);
    const bool any_heading = !end.heading || !build_.has_heading;
    const double heading = any_heading ? bearing_ : end.heading.value_or(0);
    if (!is_finite(pose_at(end.position, heading))) return std::nullopt;

    const double spacing = min_of(build_.spacing, tolerance.distance) / 8;
    for (double radius = 0;; radius = min_of(radius + max_of(spacing, radius / 32), tolerance.distance)) {
      const int spokes = radius == 0 ? 1 : 4 * static_cast<int>(std::clamp(2 * radius / spacing, 8.0, 64.0));
      for (int spoke = 0; spoke < spokes; ++spoke) {
        const Point position = end.position + radius * (1 - 1e-9) * direction(2 * pi * spoke / spokes);
        if (const auto pose = free_pose_at(position, heading, any_heading ? pi : min_of(tolerance.angle, pi)))
          return Knot{*pose, 0, any_heading};
      }
      if (radius == tolerance.distance || meter.interrupted()) return std::nullopt;
    }
  }

 private:
  /// Headings within `angle` are tried two degrees apart, the nearest first.
  [[nodiscard]] std::optional<Pose> free_pose_at(const Point& position, double heading, double angle) const {
    if (!bounds_.contains(position)) return std::nullopt;
    const int steps = build_.is_round() ? 0 : static_cast<int>(std::ceil(angle / (pi / 90)));
    for (int turn = 0; turn <= 2 * steps; ++turn) {
      const int step = turn % 2 == 0 ? turn / 2 : -1 - turn / 2;
      const Pose pose = pose_at(position, wrap_angle(step == 0 ? heading : heading + angle * step / steps));
      if (checker_.is_free(pose)) return pose;
      if (turn == 0 && steps > 0 && no_heading_helps(position)) break;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool no_heading_helps(const Point& position) const {
    const RobotChecker core = checker_.core(0);
    return core.radius() > 0 && !core.is_free(position);
  }

  const RobotChecker& checker_;
  const Build& build_;
  Box bounds_;
  double bearing_ = 0;  ///< How an end with no heading is first tried.
};

}  // namespace wend::detail::routing
