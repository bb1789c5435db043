#pragma once

#include <cmath>
#include <cstdint>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/steering/detail/car_steering.hpp"

namespace wend {

/// Steering for a differential drive, which rolls along its heading and turns in place. Each motion is a turn, a
/// straight and another turn.
class DifferentialDrive {
 public:
  /// A radian of turning in place counts as a length of `lever`. Half of the track width and the body's enclosing
  /// radius are good choices.
  ///
  /// The robot rolls backwards where that is shorter, with reversing counted `reverse_factor` times. By default that
  /// means only over short distances, and with `infinity` never.
  explicit DifferentialDrive(double lever, double reverse_factor = 4)
      : lever_{detail::require_radius("DifferentialDrive: lever", lever)}, reverse_factor_{reverse_factor} {
    detail::require(reverse_factor >= 1, "DifferentialDrive: reverse_factor", reverse_factor, "at least 1");
  }

  /// Returns 0, since the robot turns in place.
  [[nodiscard]] static double turning_radius() { return 0; }

  /// The length that a radian of turning counts as.
  [[nodiscard]] double lever() const { return lever_; }

  /// Whether it ever rolls backwards.
  [[nodiscard]] bool reverses() const { return reverse_factor_ < infinity; }

  /// The motion from one pose to another.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const {
    const Moves moves = solve(from, to);
    constexpr std::int8_t spin = detail::Word::spin;
    return {from, to, lever_, {{spin, 0, spin}, {lever_ * moves.first_turn, moves.roll, lever_ * moves.last_turn}}};
  }

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const {
    const Moves moves = solve(from, to);
    return std::abs(moves.roll) + lever_ * moves.turning();
  }

  /// An admissible heuristic: it is cheap, and never above the distance.
  [[nodiscard]] double lower_bound(const Pose& from, const Pose& to) const {
    return (to.position() - from.position()).norm() + lever_ * detail::absolute_angle(to.heading - from.heading);
  }

  /// A point for nearest-neighbour search. Two such points are never farther apart than the lower bound.
  [[nodiscard]] Vector<4> embed(const Pose& pose) const { return detail::pose_embedding(pose, lever_); }

 private:
  struct Moves {
    double first_turn;
    double roll;  ///< Negative in reverse.
    double last_turn;

    [[nodiscard]] double turning() const { return std::abs(first_turn) + std::abs(last_turn); }
  };

  /// A move that is only a rounding error is left out, since the robot would have to stop for it.
  [[nodiscard]] Moves solve(const Pose& from, const Pose& to) const {
    constexpr double slack_share = 0.25;  // Of `rounding_slack`, so that the end is well within `Curve::tolerance`.
    const Point way = to.position() - from.position();
    const double length = way.norm();
    const double min_turn = detail::solving_tolerance(lever_);
    const double min_roll =
        min_turn * lever_ + detail::rounding_slack(detail::magnitude(from.position())) * slack_share;
    const auto facing = [&](double heading, double roll) -> Moves {
      const double wanted = wrap_angle(heading - from.heading);
      const double first = std::abs(wanted * roll) <= min_roll ? 0 : wanted;
      const double last = wrap_angle(to.heading - from.heading - first);
      return {first, roll, std::abs(last) <= min_turn ? 0 : last};
    };
    if (length <= min_roll) return facing(from.heading, 0);
    const double bearing = detail::angle_of(way);
    const Moves forwards = facing(bearing, length);
    const Moves backwards = facing(bearing + pi, -length);
    return (reverse_factor_ - 1) * length < lever_ * (forwards.turning() - backwards.turning()) ? backwards : forwards;
  }

  double lever_;
  double reverse_factor_;
};

}  // namespace wend
