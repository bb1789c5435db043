#pragma once

#include <cmath>
#include <cstddef>
#include <variant>
#include <vector>

#include "wend/trajectory/robot_limits.hpp"
#include "wend/trajectory/trajectory.hpp"

namespace wend::detail {

/// Collects stretches with the highest speed that each allows, then gives them their times.
class Timetable {
 public:
  /// A robot that is under way must be able to stop within the stretches that it can take at its speed.
  explicit Timetable(const RobotLimits& limits, double first_speed = 0) : limits_{limits}, first_speed_{first_speed} {}

  /// The speeds are limits, and the lower of them must be safe all along.
  void add(const Stretch& stretch) { stretches_.push_back(stretch); }

  void pivot(const Pose& pose, double angle, double least_duration) {
    const double duration = max_of(std::abs(angle) / limits_.max_turn_rate, least_duration);
    if (duration > 0) stretches_.push_back({.shape = Pivot{pose, angle}, .duration = duration});
  }

  [[nodiscard]] Trajectory finish(const Pose& end) && {
    Trajectory trajectory;
    trajectory.end_ = wrapped(end);
    const bool ramps = limits_.max_acceleration < infinity;
    const std::vector<double> speeds = speeds_at_joints();
    for (std::size_t index = 0; index < stretches_.size(); ++index) {
      const Stretch& stretch = stretches_[index];
      const bool cruising = speeds[index] + speeds[index + 1] >= 1.98 * min_of(stretch.first_speed, stretch.last_speed);
      if (std::holds_alternative<Pivot>(stretch.shape) || !ramps) append(trajectory, stretch);
      else if (std::holds_alternative<Cubic>(stretch.shape) && cruising)
        append(trajectory, {stretch.shape, stretch.length, speeds[index], speeds[index + 1]});
      else append_trapezoid(trajectory, stretch, speeds[index], speeds[index + 1]);
    }
    return trajectory;
  }

 private:
  /// To rest: a pass forwards and one backwards with V'² ≤ V² + 2 a Δs.
  [[nodiscard]] std::vector<double> speeds_at_joints() const {
    std::vector<double> speeds(stretches_.size() + 1, 0);
    speeds.front() = first_speed_;
    const auto reachable = [&](double speed, const Stretch& over) {
      return over.length > 0 ? std::sqrt(speed * speed + 2 * limits_.max_acceleration * over.length) : 0;
    };
    for (std::size_t joint = 1; joint < stretches_.size(); ++joint) {
      speeds[joint] = min_of(stretches_[joint - 1].last_speed, stretches_[joint].first_speed,
                             reachable(speeds[joint - 1], stretches_[joint - 1]));
    }
    for (std::size_t joint = stretches_.size(); joint-- > 1;)
      speeds[joint] = min_of(speeds[joint], reachable(speeds[joint + 1], stretches_[joint]));
    return speeds;
  }

  /// Speeds up, cruises and slows down.
  void append_trapezoid(Trajectory& trajectory, const Stretch& stretch, double first, double last) const {
    const double rate = limits_.max_acceleration;
    const double highest = std::sqrt(rate * stretch.length + (first * first + last * last) / 2);
    const double peak = max_of(min_of(stretch.first_speed, stretch.last_speed, highest), first, last);
    const double rise = (peak * peak - first * first) / (2 * rate);
    const double fall = (peak * peak - last * last) / (2 * rate);
    const auto append_part = [&](double begin, double length, double from, double to) {
      if (length <= 1e-12 * stretch.length) return;
      if (const auto* piece = std::get_if<Piece>(&stretch.shape)) {
        append(trajectory, {piece->slice(begin, begin + length), length, from, to});
      } else {
        const auto& cubic = std::get<Cubic>(stretch.shape);
        append(trajectory,
               {cubic.part(cubic.parameter_at(begin), cubic.parameter_at(begin + length)), length, from, to});
      }
    };
    append_part(0, rise, first, peak);
    append_part(rise, stretch.length - rise - fall, peak, peak);
    append_part(stretch.length - fall, fall, peak, last);
  }

  static void append(Trajectory& trajectory, Stretch stretch) {
    if (stretch.length > 0) stretch.duration = 2 * stretch.length / (stretch.first_speed + stretch.last_speed);
    stretch.begins = trajectory.duration();
    trajectory.stretches_.push_back(stretch);
  }

  RobotLimits limits_;
  double first_speed_;
  std::vector<Stretch> stretches_;
};

}  // namespace wend::detail
