#pragma once

#include <optional>
#include <stdexcept>

#include "wend/geometry/polygon.hpp"

namespace wend {

/// An area with a rule for the robot's reference point. It has one rule or both, and its boundary belongs to it.
struct TrafficZone {
  Polygon polygon;  ///< It must not cross itself.
  /// A heading, in radians, against which the robot never travels here. It may cross at a right angle. The rule is on
  /// the direction of travel, so a robot that faces the other way may reverse along the zone.
  std::optional<double> one_way{};
  std::optional<double> max_speed{};  ///< The speed limit, which a `Follower` keeps.
};

namespace detail {

/// The zone without repeated vertices. Throws unless it is valid.
[[nodiscard]] inline TrafficZone require_zone(const std::string& name, TrafficZone zone) {
  if (!zone.one_way && !zone.max_speed) throw std::invalid_argument{name + " has no rule: give one_way or max_speed"};
  require_finite(name + ": one_way", zone.one_way.value_or(0));
  require_positive(name + ": max_speed", zone.max_speed.value_or(1));
  zone.polygon = require_outline(zone.polygon, name);
  return zone;
}

}  // namespace detail
}  // namespace wend
