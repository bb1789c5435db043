#pragma once

#include "support/test.hpp"
#include "support/worlds.hpp"

// Robots for the navigator, and an independent judge of its routes.
namespace routes {

inline const Robot& robot(Vehicle vehicle) {
  static const std::array<Robot, 5> robots{{{.radius = 0.25},
                                            {Vehicle::dubins, 0.6, 0, rectangle(0.15, 0.55, 0.5)},
                                            {Vehicle::reeds_shepp, 0.8, 0, rectangle(0.15, 0.55, 0.5)},
                                            {Vehicle::left_only, 0.4, 0.25},
                                            {Vehicle::differential, {}, 0, rectangle(0.4, 0.4, 0.5)}}};
  return robots.at(static_cast<std::size_t>(vehicle));
}

inline constexpr std::array vehicles{Vehicle::point, Vehicle::differential, Vehicle::dubins, Vehicle::reeds_shepp};

inline oracle::Body body_of(const Robot& robot) {
  return robot.footprint ? oracle::Body{robot.footprint->vertices} : oracle::disc(robot.radius);
}

template <typename World>
void require_sound(const World& world, const Robot& robot, const Route& route, const RouteEnd& start,
                   const RouteEnd& goal) {
  CAPTURE(route.reason);
  REQUIRE(route.status == Status::solved);
  const auto is_at = [&](const Pose& pose, const Place& place) {
    return pose.position() == place.position &&
           (!place.heading || !robot.has_heading() || pose.heading == wrap_angle(*place.heading));
  };
  REQUIRE(is_at(route.path.from(), start));
  REQUIRE(is_at(route.path.to(), goal));
  REQUIRE(oracle::is_drivable(route.path, robot.turning_radius.value_or(0), robot.can_reverse(),
                              detail::model_of(robot.vehicle).turns_right));
  REQUIRE_FALSE(oracle::collides(world, body_of(robot), route.path, 0.02 + route.length / 2000));
}

template <typename World>
Route require_route(const World& world, const Robot& robot, const RouteEnd& start, const RouteEnd& goal,
                    const Preferences& preferences = {}) {
  Route route = Navigator{world, robot, preferences}.plan(start, goal);
  require_sound(world, robot, route, start, goal);
  return route;
}

/// The least gap along a route, up to 2, at those poses that are `chosen`.
template <typename World>
double least_gap(
    const World& world, const Robot& robot, const Route& route,
    const std::function<bool(const Pose&)>& chosen = [](const Pose&) { return true; }) {
  double least = 2;
  for (const Pose& pose : route.path.states(0.01, robot.reach())) {
    if (chosen(pose))
      least = std::min(least, oracle::gap(world, body_of(robot).at(pose), least + robot.radius) - robot.radius);
  }
  return least;
}

}  // namespace routes
