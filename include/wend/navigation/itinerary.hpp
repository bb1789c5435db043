#pragma once

#include <optional>
#include <vector>

#include "wend/navigation/robot.hpp"

namespace wend {

/// A start or a goal: `{x, y}` or `{x, y, heading}`. Without a heading, any will do.
struct RouteEnd : Place {
  // NOLINTBEGIN(google-explicit-constructor): each is a way to write one.
  /// From coordinates, and perhaps a heading.
  RouteEnd(double x, double y, std::optional<double> facing = {}) : Place{{x, y}, facing} {}

  /// With any heading.
  RouteEnd(const Point& point) : Place{point} {}

  /// With the pose's heading.
  RouteEnd(const Pose& pose) : Place{pose.position(), pose.heading} {}

  /// With the place's heading, if it has one.
  RouteEnd(const Place& place) : Place{place} {}
  // NOLINTEND(google-explicit-constructor)
};

/// A place that a route passes: `{x, y}` or `{x, y, heading}`. The robot passes it without a stop, where there is room.
struct Waypoint : RouteEnd {
  using RouteEnd::RouteEnd;

  /// A waypoint at which the robot stops for so many seconds.
  [[nodiscard]] static Waypoint stop_at(const RouteEnd& place, double seconds = 0) {
    Waypoint waypoint{place.position.x(), place.position.y(), place.heading};
    waypoint.stop = seconds;
    return waypoint;
  }

  std::optional<double> stop{};  ///< For how long a `Follower` stands there, in seconds.
};

/// Where a route is to go: `{.via = {{4, 2}, {8, 5}}, .goals = {{12, 3, 0}}}`.
struct Itinerary {
  std::vector<Waypoint> via{};    ///< It passes these in order,
  std::vector<RouteEnd> goals{};  ///< and ends at the cheapest of these that it can reach.
};

}  // namespace wend
