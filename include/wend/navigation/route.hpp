#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "wend/core/budget.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/navigation/itinerary.hpp"
#include "wend/worlds/revision.hpp"

namespace wend {

/// How far one pose may be from another.
struct Tolerance {
  double distance = 0;  ///< In the world's units.
  double angle = 0;     ///< In radians.
};

/// The options for one query of a `Navigator`.
struct RouteOptions {
  /// How far a blocked start may move. It goes to the nearest free pose that a route can join, and keeps a quarter of
  /// the margin if there is room. It never moves through a wall, and a free start stays where it is.
  Tolerance start_tolerance{};
  Tolerance goal_tolerance{};  ///< The same for a blocked goal.
  double padding = 0;          ///< A hard margin, as if the body were so much larger all round.
  Budget budget{};  ///< Its iterations and nodes bound each of the searches that a query may take. `good_enough` is
                    ///< refused.
  /// The route may end this near the goal where that saves a loop, a turn in place or a change of gear. Otherwise it is
  /// exact.
  Tolerance arrive_within{};
};

/// A waypoint that a route has yet to pass.
struct RouteWaypoint {
  Waypoint place;          ///< As it was given.
  std::size_t number = 0;  ///< In the itinerary, counted from 1.
  double at = 0;           ///< The length along the route's `path` at which it is passed.
  double heading = 0;      ///< The robot's heading there.
};

namespace detail {

/// What `replan` knows of a route's past, so that it can do as little as the map's changes call for.
struct RouteHistory {
  Revision map;                ///< Of the map, when the route's cost was found.
  Revision last_opening;       ///< The last change that had freed something, when the whole route was searched for.
  double rise = 0;             ///< What changes and merges have added to its cost since that search.
  double crowding = 0;         ///< What changes have added to its cost since it was last optimised.
  bool keeps_its_way = false;  ///< Whether its way was chosen by the caller.
};

}  // namespace detail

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
  std::optional<Place> goal{};             ///< The goal that was asked for. Of several, it is the one that was chosen.
  bool is_kept = false;                    ///< Whether `replan` returned the rest of the old route.
  std::string reason{};                    ///< Why there is no route, for a person.
  std::vector<Place> goals{};              ///< All the goals that would do.
  std::size_t goal_index = 0;              ///< Which of those it leads to, counted from 0.
  std::vector<RouteWaypoint> waypoints{};  ///< Those that are still ahead, in order.
  RouteOptions options{};                  ///< What it was planned with.
  detail::RouteHistory history{};          ///< Internal.
};

}  // namespace wend
