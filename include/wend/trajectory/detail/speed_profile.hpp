#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <variant>
#include <vector>

#include "wend/trajectory/robot_limits.hpp"
#include "wend/trajectory/trajectory.hpp"

namespace wend::detail {

/// Time parameterisation along a fixed path. It collects segments with their speed limits, and then finds the quickest
/// speed profile by a forward and a backward pass.
class SpeedProfile {
 public:
  explicit SpeedProfile(const RobotLimits& limits) : limits_{limits} {
    require(limits.max_turn_acceleration == infinity, "max_turn_acceleration", limits.max_turn_acceleration,
            "left unlimited for a timed trajectory; a Follower on a navigator's route keeps it");
  }

  /// The segment's speeds are its limits. On a cubic the lower of the two must be safe throughout. On a piece, a steady
  /// change from one to the other must be safe.
  void add(const TrajectorySegment& segment) { segments_.push_back(segment); }

  void add_standstill(const Standstill& standstill, double least_duration) {
    const double duration = max_of(
        std::abs(standstill.angle) / limits_.max_turn_rate,
        std::abs(standstill.last_curvature - standstill.first_curvature) / limits_.max_curvature_rate, least_duration);
    if (duration > 0) segments_.push_back({.shape = standstill, .duration = duration});
  }

  [[nodiscard]] Trajectory finish(const Pose& end) && {
    constexpr double cruising_share = 0.99;  // Of its limit. A cubic that is driven so fast needs no trapezoid.
    Trajectory trajectory;
    trajectory.end_ = wrapped(end);
    const bool ramps = limits_.max_acceleration < infinity;
    const std::vector<double> speeds = speeds_at_joints();
    for (std::size_t index = 0; index < segments_.size(); ++index) {
      const TrajectorySegment& segment = segments_[index];
      const bool cruising =
          speeds[index] + speeds[index + 1] >= 2 * cruising_share * min_of(segment.first_speed, segment.last_speed);
      if (std::holds_alternative<Standstill>(segment.shape) || !ramps) append(trajectory, segment);
      else if (std::holds_alternative<Cubic>(segment.shape) && cruising)
        append(trajectory, {segment.shape, segment.length, speeds[index], speeds[index + 1]});
      else append_trapezoid(trajectory, segment, speeds[index], speeds[index + 1]);
    }
    return trajectory;
  }

 private:
  /// The highest speeds between segments that end at rest, by a pass each way with V'² ≤ V² + 2 a Δs.
  [[nodiscard]] std::vector<double> speeds_at_joints() const {
    std::vector<double> speeds(segments_.size() + 1, 0);
    const auto reachable = [&](double speed, const TrajectorySegment& over) {
      return over.length > 0 ? std::sqrt(speed * speed + 2 * limits_.max_acceleration * over.length) : 0;
    };
    for (std::size_t joint = 1; joint < segments_.size(); ++joint) {
      speeds[joint] = min_of(segments_[joint - 1].last_speed, segments_[joint].first_speed,
                             reachable(speeds[joint - 1], segments_[joint - 1]));
    }
    for (std::size_t joint = segments_.size(); joint-- > 1;)
      speeds[joint] = min_of(speeds[joint], reachable(speeds[joint + 1], segments_[joint]));
    return speeds;
  }

  /// Appends a trapezoidal profile, which speeds up, follows the limit and slows down. In each of the three parts, the
  /// squared speed is linear in the distance.
  void append_trapezoid(Trajectory& trajectory, const TrajectorySegment& segment, double first, double last) const {
    const double rate = 2 * limits_.max_acceleration;
    const double level = max_of(min_of(segment.first_speed, segment.last_speed), first, last);
    const bool slopes = std::holds_alternative<Piece>(segment.shape) && segment.first_speed != segment.last_speed;
    const double first_limit = square(slopes ? max_of(segment.first_speed, first) : level);
    const double last_limit = square(slopes ? max_of(segment.last_speed, last) : level);
    const double slope = (last_limit - first_limit) / segment.length;
    const double apex = std::clamp((segment.length + (last * last - first * first) / rate) / 2, 0.0, segment.length);
    const bool meets_limit = first_limit + slope * apex < first * first + rate * apex && std::abs(slope) < rate;
    const double rise = meets_limit ? (first_limit - first * first) / (rate - slope) : apex;
    const double fall = meets_limit ? (last_limit - last * last) / (rate + slope) : segment.length - apex;
    const double after_rise = std::sqrt(first * first + rate * rise);
    const double before_fall = std::sqrt(last * last + rate * fall);
    const auto append_part = [&](double begin, double length, double from, double to) {
      if (length <= rounding * segment.length) return;
      if (const auto* piece = std::get_if<Piece>(&segment.shape)) {
        append(trajectory, {piece->slice(begin, begin + length), length, from, to});
      } else {
        const auto& cubic = std::get<Cubic>(segment.shape);
        append(trajectory,
               {cubic.part(cubic.parameter_at(begin), cubic.parameter_at(begin + length)), length, from, to});
      }
    };
    append_part(0, rise, first, after_rise);
    append_part(rise, segment.length - rise - fall, after_rise, before_fall);
    append_part(segment.length - fall, fall, before_fall, last);
  }

  static void append(Trajectory& trajectory, TrajectorySegment segment) {
    if (segment.length > 0) segment.duration = 2 * segment.length / (segment.first_speed + segment.last_speed);
    segment.start_time = trajectory.duration();
    trajectory.segments_.push_back(segment);
  }

  static constexpr double rounding = 1e-12;  ///< The relative error of a length or a squared speed.

  RobotLimits limits_;
  std::vector<TrajectorySegment> segments_;
};

}  // namespace wend::detail
