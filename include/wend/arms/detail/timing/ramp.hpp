#pragma once

#include <cmath>
#include <optional>
#include <utility>

#include "wend/core/detail/extremes.hpp"
#include "wend/geometry/detail/contact.hpp"

namespace wend::detail {

/// One joint's motion between two moving states in a given time, with the least acceleration (Hauser and
/// Ng-Thow-Hing, 2010). It speeds up, may cruise at its limit, and slows down, or the other way round.
struct Ramp {
  double first_velocity;
  double acceleration;
  double cruise_begins;
  double cruise_ends;

  /// There is none if the limits do not allow it.
  [[nodiscard]] static std::optional<Ramp> between(double distance, double first, double last, double time,
                                                   double most_velocity, double most_acceleration) {
    constexpr double slack = 1 + 1e-9;  // For the rounding of a state that is at its limit.
    if (max_of(std::abs(first), std::abs(last)) > slack * most_velocity) return std::nullopt;
    const double excess = distance - time * (first + last) / 2;
    const double magnitude = (2 * std::abs(excess) + std::hypot(2 * excess, time * (last - first))) / square(time);
    if (magnitude > most_acceleration) return std::nullopt;
    if (magnitude == 0) return Ramp{first, 0, 0, 0};
    double acceleration = std::copysign(magnitude, excess);
    const double middle = (time + (last - first) / acceleration) / 2;
    if (std::abs(first + acceleration * middle) <= slack * most_velocity)
      return Ramp{first, acceleration, middle, middle};

    const double cruise = std::copysign(slack * most_velocity, excess);
    acceleration = (square(cruise - first) + square(cruise - last)) / (2 * (cruise * time - distance));
    if (!(acceleration * cruise > 0 && std::abs(acceleration) <= most_acceleration)) return std::nullopt;
    return Ramp{first, acceleration, (cruise - first) / acceleration, time - (cruise - last) / acceleration};
  }

  /// The distance from its start, and the velocity.
  [[nodiscard]] std::pair<double, double> at(double t) const {
    const double rising = min_of(t, cruise_begins);
    const double falling = max_of(t - cruise_ends, 0.0);
    return {first_velocity * t + acceleration * (rising * (t - rising / 2) - square(falling) / 2),
            first_velocity + acceleration * (rising - falling)};
  }
};

}  // namespace wend::detail
