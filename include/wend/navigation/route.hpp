#pragma once

#include <optional>
#include <string>

#include "wend/core/budget.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"
#include "wend/geometry/curve.hpp"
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

/// How far a blocked end may move. It goes to the nearest free pose that a route can join, and keeps a quarter of the
/// margin if there is room. A start never moves through a wall, and a free end stays where it is.
struct Tolerance {
  double distance = 0;  ///< In the world's units.
  double angle = 0;     ///< In radians.
};

/// The options for one query of a `Navigator`.
struct RouteOptions {
  Tolerance start_tolerance{};  ///< For a start that is blocked.
  Tolerance goal_tolerance{};   ///< For a goal that is blocked.
  double padding = 0;           ///< A hard margin, as if the body were so much larger all round.
  Budget budget{};  ///< Its iterations and nodes bound each of the searches that a query may take. `good_enough` is
                    ///< refused.
};

/// The navigator's result, for every vehicle. Its cost is its length, and what it pays for low clearance, the map's
/// costs, reversing and changes of gear.
struct [[nodiscard]] Route : Result<Path<Curve>> {
  double length = 0;          ///< How far the reference point travels. `path.length()` counts turns in place too.
  double reverse_length = 0;  ///< How much of that is backwards.
  double start_moved = 0;     ///< How far the route begins from the start that was asked for.
  double goal_moved = 0;      ///< How far it ends from the goal that was asked for.
  /// The time spent on parts of the world that no query had needed. Later queries are spared it, and `stats` leaves it
  /// out.
  double preparation_seconds = 0;
  std::optional<Place> goal{};  ///< The goal that was asked for.
  bool is_kept = false;         ///< Whether `replan` returned the rest of the old route.
  std::string reason{};         ///< Why there is no route, for a person.
};

}  // namespace wend
