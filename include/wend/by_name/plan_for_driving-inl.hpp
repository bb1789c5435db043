#pragma once

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/by_name/detail/deadline.hpp"
#include "wend/by_name/plan_for_driving.hpp"
#include "wend/navigation/drive_route.hpp"
#include "wend/steering/straight.hpp"

namespace wend {

WEND_INLINE Navigator navigator_for_driving(std::variant<OccupancyGrid, Scene> world, const Robot& robot,
                                            Preferences preferences) {
  const auto make = [&](auto& own) {
    if (!preferences.margin) preferences.margin = detail::max_of(default_margin(own, robot), DriveOptions{}.margin);
    return Navigator{std::move(own), robot, std::move(preferences)};
  };
  return std::visit(make, world);
}

WEND_INLINE Route plan_for_driving(Navigator& navigator, const RouteEnd& start, const RouteEnd& goal,
                                   const DriveOptions& drive, RouteOptions options) {
  return plan_for_driving(navigator, start, Itinerary{.goals = {goal}}, drive, std::move(options));
}

WEND_INLINE Route plan_for_driving(Navigator& navigator, const RouteEnd& start, const Itinerary& itinerary,
                                   const DriveOptions& drive, RouteOptions options) {
  constexpr std::size_t short_search = 100'000;  // Iterations. There is a route already, so give up soon.
  const detail::Deadline deadline{options.budget};
  Route route = navigator.plan(start, itinerary, options);
  const double allowance = tracking_allowance(navigator.robot(), drive);
  if (!route || navigator.least_clearance(route.path) >= allowance) return route;

  options.padding = detail::max_of(options.padding, allowance);
  options.budget = deadline.share(1);
  options.budget.iterations = options.budget.iterations.value_or(short_search);
  Route roomier = navigator.plan(start, itinerary, options);
  return roomier ? roomier : route;
}

WEND_INLINE NamedPlanner planner_for_driving(std::string_view name, const Navigator& navigator) {
  Robot robot = navigator.robot();
  Preferences preferences = navigator.preferences();
  preferences.margin.reset();
  if (robot.is_holonomic()) {
    robot = {.radius = navigator.checker().core(0).radius()};
    preferences.reverse_factor = preferences.gear_change_penalty = std::nullopt;
  }
  return {name, navigator.world(), std::move(robot), std::move(preferences)};
}

WEND_INLINE Route plan_for_driving(Navigator& navigator, NamedPlanner& planner, const RouteEnd& start,
                                   const RouteEnd& goal, PlannerOptions options) {
  constexpr double planner_share = 0.8;  // Of the time. The navigator needs the rest to shape the route.
  if (planner.robot().is_holonomic() && planner.robot().footprint)
    throw std::invalid_argument{"plan_for_driving: no robot can drive a glide; use planner_for_driving"};
  const detail::Deadline deadline{options.budget};
  options.budget = deadline.share(planner_share);
  PlannerResult found = planner.plan(start, goal, options);
  if (!found) {
    Route failure{{.status = found.status}};
    failure.reason = std::move(found.reason);
    return failure;
  }
  if (const auto* const curves = std::get_if<Path<Curve>>(&found.path))
    return navigator.improve(*curves, deadline.time_left());
  return navigator.plan_along(start, std::get<Path<Line<2>>>(found.path), goal, {.budget = deadline.time_left()});
}

WEND_INLINE DriveResult drive_spline(const Navigator& navigator, const Route& route, DriveOptions options) {
  const Robot& robot = navigator.robot();
  if (!route || robot.has_heading()) return drive(navigator, route, options);
  if (!route.waypoints.empty() || !navigator.preferences().zones.empty() || navigator.preferences().speed_mask)
    throw std::invalid_argument{"a spline keeps to no waypoints, zones or speed mask; drive the route itself"};

  // The spline's nodes are about as far apart as there is room, and nearer on curves, so that their chords stay free.
  constexpr double most_spans = 1000;
  constexpr double least_spacing = 1e-9;      // For a route with no length.
  constexpr double turn_between_nodes = 0.1;  // In radians.
  const double spacing = navigator.margin() + robot.radius + route.length / most_spans + least_spacing;
  std::vector<Point> nodes;
  for (const Pose& pose : route.path.states(spacing, 0, turn_between_nodes)) nodes.push_back(pose.position());
  options.limits.max_lateral_acceleration =
      detail::min_of(options.limits.max_lateral_acceleration, robot.max_lateral_acceleration.value_or(infinity));
  options.margin = detail::min_of(navigator.margin(), navigator.least_clearance(route.path));
  return drive(navigator.checker(), connect_all(Straight{}, nodes), options);
}

}  // namespace wend
