#pragma once

#include <cmath>
#include <cstdint>

#include "wend/core/state.hpp"
#include "wend/geometry/detail/clothoid.hpp"
#include "wend/geometry/detail/contact.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend {

/// Which way a robot rolls. Its value is the sign of the speed.
enum class Gear : std::int8_t {
  reverse = -1,  ///< Against its heading.
  forward = 1,   ///< Along its heading.
};

namespace detail {

/// The relative error that is put down to rounding when curvatures, sharpnesses or lengths of curves are compared.
inline constexpr double curve_rounding = 1e-9;

/// Where rolling `distance` (backwards if negative) while turning steadily by `turn` leads.
[[nodiscard]] inline Pose advance(const Pose& pose, double distance, double turn) {
  const Point chord = distance * sinc(turn / 2) * direction(pose.heading + turn / 2);
  return {pose.x + chord.x(), pose.y + chord.y(), wrap_angle(pose.heading + turn)};
}

[[nodiscard]] inline double sign(Gear gear) { return static_cast<double>(gear); }

}  // namespace detail

/// A segment, an arc or a clothoid: driven in one gear, with the steering wheel held still or turned steadily. Or a
/// turn on the spot.
struct Piece {
  using State = Pose;  ///< What it joins.

  Pose start;                 ///< Where it begins.
  double distance = 0;        ///< Never negative.
  double curvature = 0;       ///< At the start. Positive with the wheel to the left, in either gear.
  Gear gear = Gear::forward;  ///< Which way it is driven.
  /// The heading changes as it would along the arc, and the robot stays where it is. Only a differential drive can.
  bool on_the_spot = false;
  double sharpness = 0;  ///< How much the curvature grows in a unit of distance. Not for a turn on the spot.

  /// Where it begins.
  [[nodiscard]] const Pose& from() const { return start; }

  /// Where it ends.
  [[nodiscard]] Pose to() const { return at(distance); }

  /// Its `distance`.
  [[nodiscard]] double length() const { return distance; }

  /// How far the reference point moves.
  [[nodiscard]] double travel() const { return on_the_spot ? 0 : distance; }

  /// The change of heading.
  [[nodiscard]] double turn() const { return detail::sign(gear) * distance * curvature_at(distance / 2); }

  /// The curvature after `s` of the length.
  [[nodiscard]] double curvature_at(double s) const { return curvature + sharpness * s; }

  /// The curvature at its end.
  [[nodiscard]] double last_curvature() const { return curvature_at(distance); }

  /// The greatest, to either side.
  [[nodiscard]] double peak_curvature() const {
    return detail::max_of(std::abs(curvature), std::abs(last_curvature()));
  }

  /// The state after `s` of the length.
  [[nodiscard]] Pose at(double s) const {
    const double way = detail::sign(gear);
    if (s <= 0) return start;
    if (sharpness == 0) return detail::advance(start, on_the_spot ? 0 : way * s, way * s * curvature);
    const Point chord = way * detail::clothoid_chord(start.heading, way * curvature, way * sharpness, s);
    return {start.x + chord.x(), start.y + chord.y(), wrap_angle(start.heading + way * s * curvature_at(s / 2))};
  }

  /// The part between two places along its length.
  [[nodiscard]] Piece slice(double begin, double end) const {
    return {at(begin), end - begin, curvature_at(begin), gear, on_the_spot, sharpness};
  }
};

namespace detail {

/// A turn on the spot by `angle`, each radian of which is as long as `lever`.
[[nodiscard]] inline Piece spin(const Pose& start, double angle, double lever) {
  return {start, lever * std::abs(angle), std::copysign(1 / lever, angle), Gear::forward, true};
}

}  // namespace detail
}  // namespace wend
