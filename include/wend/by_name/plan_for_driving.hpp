#pragma once

#include <string_view>
#include <variant>

#include "wend/by_name/named_planner.hpp"
#include "wend/control/drive.hpp"
#include "wend/navigation/navigator.hpp"

// Routes that leave a simulated robot room for its tracking error. Pass them to `drive`.

namespace wend {

/// A navigator whose routes suit a tracking controller: its default margin is at least that of `DriveOptions`.
[[nodiscard]] Navigator navigator_for_driving(std::variant<OccupancyGrid, Scene> world, const Robot& robot = {},
                                              Preferences preferences = {});

/// The navigator's route. If that passes nearer to an obstacle than `tracking_allowance`, a short search looks
/// for one that does not.
[[nodiscard]] Route plan_for_driving(Navigator& navigator, const RouteEnd& start, const RouteEnd& goal,
                                     const DriveOptions& drive = {}, RouteOptions options = {});

/// The same through waypoints, to one of several goals.
[[nodiscard]] Route plan_for_driving(Navigator& navigator, const RouteEnd& start, const Itinerary& itinerary,
                                     const DriveOptions& drive = {}, RouteOptions options = {});

/// A planner that finds the way for a navigator, in a copy of its world. It leaves the margin to the navigator, and it
/// plans for the disc inside a holonomic body.
[[nodiscard]] NamedPlanner planner_for_driving(std::string_view name, const Navigator& navigator);

/// A route that goes the way of the planner's path, with the navigator's margin and smoothness.
[[nodiscard]] Route plan_for_driving(Navigator& navigator, NamedPlanner& planner, const RouteEnd& start,
                                     const RouteEnd& goal, PlannerOptions options = {});

/// As `drive`, but a holonomic point or disc follows a spline through its route, smoothed by the options' `alpha`.
[[nodiscard]] DriveResult drive_spline(const Navigator& navigator, const Route& route, DriveOptions options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/by_name/plan_for_driving-inl.hpp"
#endif
