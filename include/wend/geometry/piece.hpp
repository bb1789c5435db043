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

/// The pose after rolling by `distance` (backwards if it is negative) while turning steadily by `turn`.
[[nodiscard]] inline Pose advance(const Pose& pose, double distance, double turn) {
  const Point chord = distance * sinc(turn / 2) * direction(pose.heading + turn / 2);
  return {pose.x + chord.x(), pose.y + chord.y(), wrap_angle(pose.heading + turn)};
}

[[nodiscard]] inline double sign(Gear gear) { return static_cast<double>(gear); }

}  // namespace detail

/// A segment, an arc, a clothoid or a turn in place. It is driven in one gear, and its curvature is constant or
/// changes at a steady rate.
struct Piece {
  using State = Pose;  ///< The type of its ends.

  Pose start;                 ///< The pose at its start.
  double distance = 0;        ///< Its length, which is never negative.
  double curvature = 0;       ///< At the start. Steering left is positive, in either gear.
  Gear gear = Gear::forward;  ///< Which way it is driven.
  /// If true, the heading changes as it would along the arc, but the robot stays in place. Only a differential drive
  /// can do that.
  bool on_the_spot = false;
  double sharpness = 0;  ///< The change of curvature per unit of length. It is 0 for a turn in place.

  /// The state at its start.
  [[nodiscard]] const Pose& from() const { return start; }

  /// The state at its end.
  [[nodiscard]] Pose to() const { return at(distance); }

  /// The same as `distance`.
  [[nodiscard]] double length() const { return distance; }

  /// How far the reference point moves.
  [[nodiscard]] double travel() const { return on_the_spot ? 0 : distance; }

  /// The change of heading.
  [[nodiscard]] double turn() const { return detail::sign(gear) * distance * curvature_at(distance / 2); }

  /// The curvature at a length `s` from its start.
  [[nodiscard]] double curvature_at(double s) const { return curvature + sharpness * s; }

  /// The curvature at its end.
  [[nodiscard]] double last_curvature() const { return curvature_at(distance); }

  /// The greatest absolute curvature along it.
  [[nodiscard]] double peak_curvature() const {
    return detail::max_of(std::abs(curvature), std::abs(last_curvature()));
  }

  /// The state at a length `s` from its start.
  [[nodiscard]] Pose at(double s) const {
    const double way = detail::sign(gear);
    if (s <= 0) return start;
    if (sharpness == 0) return detail::advance(start, on_the_spot ? 0 : way * s, way * s * curvature);
    const Point chord = way * detail::clothoid_chord(start.heading, way * curvature, way * sharpness, s);
    return {start.x + chord.x(), start.y + chord.y(), wrap_angle(start.heading + way * s * curvature_at(s / 2))};
  }

  /// The part between two lengths from its start.
  [[nodiscard]] Piece slice(double begin, double end) const {
    return {at(begin), end - begin, curvature_at(begin), gear, on_the_spot, sharpness};
  }
};

namespace detail {

/// A turn in place by `angle`. Each radian counts as a length of `lever`.
[[nodiscard]] inline Piece spin(const Pose& start, double angle, double lever) {
  return {start, lever * std::abs(angle), std::copysign(1 / lever, angle), Gear::forward, true};
}

}  // namespace detail
}  // namespace wend
