#pragma once

#include <cmath>
#include <cstdint>
#include <tuple>

#include "wend/core/state.hpp"
#include "wend/core/unpacking.hpp"
#include "wend/geometry/detail/contact.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend {

enum class Gear : std::int8_t { reverse = -1, forward = 1 };

namespace detail {

/// Where rolling `distance` (backwards if negative) while turning steadily by `turn` leads.
[[nodiscard]] inline Pose advance(const Pose& pose, double distance, double turn) {
  const Point chord = distance * sinc(turn / 2) * direction(pose.heading + turn / 2);
  return {pose.x + chord.x(), pose.y + chord.y(), wrap_angle(pose.heading + turn)};
}

[[nodiscard]] inline double sign(Gear gear) { return static_cast<double>(gear); }

}  // namespace detail

/// A segment or an arc, driven in one gear with the steering wheel held still; or a turn on the spot.
struct Piece {
  using State = Pose;

  Pose start;
  double distance = 0;   ///< Never negative.
  double curvature = 0;  ///< Positive with the wheel to the left, in either gear.
  Gear gear = Gear::forward;
  /// The heading changes as it would along the arc, and the robot stays where it is. Only a differential drive can.
  bool on_the_spot = false;

  [[nodiscard]] const Pose& from() const { return start; }
  [[nodiscard]] Pose to() const { return at(distance); }
  [[nodiscard]] double length() const { return distance; }

  /// How far the reference point moves.
  [[nodiscard]] double travel() const { return on_the_spot ? 0 : distance; }

  /// The change of heading.
  [[nodiscard]] double turn() const { return detail::sign(gear) * distance * curvature; }

  [[nodiscard]] Pose at(double s) const {
    const double ahead = detail::sign(gear) * s;
    return s <= 0 ? start : detail::advance(start, on_the_spot ? 0 : ahead, ahead * curvature);
  }

  [[nodiscard]] Piece slice(double begin, double end) const {
    return {at(begin), end - begin, curvature, gear, on_the_spot};
  }

  template <std::destructible Self>
  [[nodiscard]] static auto released_members(Self& self) {
    return std::tie(self.start, self.distance, self.curvature, self.gear);
  }
};

namespace detail {

/// A turn on the spot by `angle`, each radian of which is as long as `lever`.
[[nodiscard]] inline Piece spin(const Pose& start, double angle, double lever) {
  return {start, lever * std::abs(angle), std::copysign(1 / lever, angle), Gear::forward, true};
}

}  // namespace detail
}  // namespace wend
