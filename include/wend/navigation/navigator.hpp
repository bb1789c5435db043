#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <variant>

#include "wend/navigation/prepared_map.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/navigation/route.hpp"

namespace wend {

namespace detail::routing {
class NavigatorImpl;
class TrafficRules;
}  // namespace detail::routing

/// A global planner for a mobile robot. Its routes keep a margin where there is room, have few manoeuvres, and follow
/// the owner's preferences. It is deterministic and needs no tuning.
///
/// One thread at a time may use it. For more threads or robots, make a navigator for each on one `PreparedMap`.
class Navigator {
 public:
  /// Takes over a world. A holonomic robot with a footprint is driven as a differential drive.
  template <PlanarWorld World>
  explicit Navigator(World world, const Robot& robot = {}, Preferences preferences = {})
      : Navigator{PreparedMap{std::move(world), std::move(preferences)}, robot} {}

  /// Shares a map with other navigators. Those of the robot's `own` preferences that are set replace the map's. Costs
  /// and zones belong to the map, and are refused here.
  explicit Navigator(PreparedMap map, const Robot& robot = {}, const Preferences& own = {});

  /// A copy is for the same robot, and shares the map. Another thread may use it.
  Navigator(const Navigator& other);
  /// The same holds after an assignment.
  Navigator& operator=(const Navigator& other);
  /// The navigator that is moved from may only be assigned to or destroyed.
  Navigator(Navigator&& other) noexcept;
  /// The same holds after an assignment.
  Navigator& operator=(Navigator&& other) noexcept;
  /// The map lives on while anything else refers to it.
  ~Navigator();

  /// Its map, which other navigators may share.
  [[nodiscard]] const PreparedMap& map() const { return map_; }

  /// The map's world, with the keep-out zones among its obstacles.
  [[nodiscard]] const std::variant<OccupancyGrid, Scene>& world() const { return map_.world(); }

  /// The map's preferences.
  [[nodiscard]] const Preferences& preferences() const { return map_.preferences(); }

  /// The map's grid, to change it.
  [[nodiscard]] OccupancyGrid& grid() { return map_.grid(); }

  /// The map's scene, to change it.
  [[nodiscard]] Scene& scene() { return map_.scene(); }

  /// The map's costs, to change them.
  [[nodiscard]] CostMap& costs() { return map_.costs(); }

  /// The robot passed to the constructor.
  [[nodiscard]] const Robot& robot() const;

  /// The exact collision checker for this robot in this world.
  [[nodiscard]] const RobotChecker& checker() const;

  /// The margin in use: that of the preferences, or the default.
  [[nodiscard]] double margin() const;

  /// Computes now, for the whole world, what queries would otherwise compute for each part that they reach.
  void prepare();

  /// Plans a collision-free route. It ends exactly where it was asked to, unless a `Tolerance` lets an end move.
  /// `no_path` is a proof. A holonomic point or disc has no heading, so those of its ends are not used. The body stays
  /// within a scene's bounds, unless it reaches over them at an end.
  Route plan(const RouteEnd& start, const RouteEnd& goal, const RouteOptions& options = {});

  /// The same through waypoints, to the cheapest of several goals. A blocked waypoint gives `invalid_goal`, and the
  /// reason has its number.
  Route plan(const RouteEnd& start, const Itinerary& itinerary, const RouteOptions& options = {});

  /// The length along a route's `path` that is still free, if not all of it is.
  [[nodiscard]] std::optional<double> first_blocked(const Route& route) const;

  /// The length along a route's `path` that a robot at a pose has come. Where the route passes more than once, it is
  /// the first pass. The robot is past a waypoint only if it is within its own width of the route beyond that.
  [[nodiscard]] double progress(const Route& route, const RouteEnd& here) const;

  /// Plans from where the robot is now to the goal of an earlier route, through the waypoints that are still ahead. It
  /// keeps that route while it is free and within a tenth of the best, so the robot never oscillates between two ways.
  /// If a disc's heading is given too, it curves onto its route and does not stop to turn.
  Route replan(const Route& old, const RouteEnd& here, const RouteOptions& options = {});

  /// The same for a robot that is on its route, and so far along the route's `path`.
  Route replan_from(const Route& old, double progress, const RouteOptions& options = {});

  /// As `plan`, but the route passes each obstacle on the same side as a polyline does, such as another planner's path.
  /// It goes another way only where the body cannot go that one.
  Route plan_along(const RouteEnd& start, const Path<Line<2>>& line, const RouteEnd& goal,
                   const RouteOptions& options = {});

  /// Optimises a free path that the robot can drive. The route keeps its manoeuvres, with more clearance and fewer
  /// turns.
  Route improve(const Path<Curve>& path, const Budget& budget = {});

  /// The least distance between the body and an obstacle along a path, or `infinity` if there is no obstacle. It is
  /// never too low, and is too high by at most about a sixtieth of the body's width or a twentieth of a cell.
  [[nodiscard]] double least_clearance(const Path<Curve>& path) const;

  /// Internal: the map's one-way zones and speed limits.
  [[nodiscard]] const detail::routing::TrafficRules& traffic() const;

 private:
  PreparedMap map_;
  std::unique_ptr<detail::routing::NavigatorImpl> impl_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/navigator-inl.hpp"
#endif
