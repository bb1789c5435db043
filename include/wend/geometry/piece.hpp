#pragma once

#include <cmath>
#include <cstdint>

#include "wend/core/state.hpp"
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

/// A segment or an arc, driven in one gear with the steering wheel held still.
struct Piece {
  using State = Pose;

  Pose start;
  double distance = 0;   ///< Never negative.
  double curvature = 0;  ///< Positive with the wheel to the left, in either gear.
  Gear gear = Gear::forward;

  [[nodiscard]] const Pose& from() const { return start; }
  [[nodiscard]] Pose to() const { return at(distance); }
  [[nodiscard]] double length() const { return distance; }

  [[nodiscard]] Pose at(double s) const {
    const double travel = detail::sign(gear) * s;
    return s <= 0 ? start : detail::advance(start, travel, travel * curvature);
  }

  [[nodiscard]] Piece slice(double begin, double end) const { return {at(begin), end - begin, curvature, gear}; }
};

}  // namespace wend
