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
  /// From its numbers.
  RouteEnd(double x, double y, std::optional<double> facing = {}) : Place{{x, y}, facing} {}

  /// With any heading.
  RouteEnd(const Point& point) : Place{point} {}

  /// With the pose's heading.
  RouteEnd(const Pose& pose) : Place{pose.position(), pose.heading} {}

  /// With the place's heading, if it has one.
  RouteEnd(const Place& place) : Place{place} {}
  // NOLINTEND(google-explicit-constructor)
};

/// How far an end that is blocked may move: to the nearest free pose that a route can join, with a quarter of the
/// margin if there is room. A start never moves through a wall, and an end that is free stays where it is.
struct Tolerance {
  double distance = 0;  ///< In the world's units.
  double angle = 0;     ///< In radians.
};

/// For one query of a `Navigator`.
struct RouteOptions {
  Tolerance start_tolerance{};  ///< For a start that is blocked.
  Tolerance goal_tolerance{};   ///< For a goal that is blocked.
  double padding = 0;           ///< Room that is never given up, as if the body were so much larger all round.
  Budget budget{};  ///< Its iterations and nodes bound each of the searches that a query may take. `good_enough` is
                    ///< refused.
};

/// The navigator's answer, for every vehicle. Its cost is its length, with what it pays for crowding, cell costs and
/// gears.
struct [[nodiscard]] Route : Result<Path<Curve>> {
  double length = 0;          ///< How far the reference point travels: unlike `path.length()`, not turning on the spot.
  double reverse_length = 0;  ///< How much of that is backwards.
  double start_moved = 0;     ///< How far the route begins from the start that was asked for.
  double goal_moved = 0;      ///< How far it ends from the goal.
  /// Spent on parts of the world that no query had needed. Later queries are spared it, and `stats` leaves it out.
  double preparation_seconds = 0;
  std::optional<Place> goal{};  ///< As it was asked for.
  bool is_kept = false;         ///< `replan` gave what is left of the old route.
  std::string reason{};         ///< Why there is no route, for a person.
};

}  // namespace wend
