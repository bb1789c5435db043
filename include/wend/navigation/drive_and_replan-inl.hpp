#pragma once

#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>
#include <variant>
#include <vector>

#include "wend/navigation/detail/execution/follower_simulation.hpp"
#include "wend/navigation/detail/execution/sensors.hpp"
#include "wend/navigation/drive_and_replan.hpp"
#include "wend/navigation/drive_route.hpp"

namespace wend {

namespace detail {

/// Plans with padding for the tracking error. It halves that if there is no other way, and goes lower only for an end
/// that has less room.
[[nodiscard]] inline Route plan_with_room(Navigator& navigator, const RouteEnd& start, const Itinerary& itinerary,
                                          const RouteOptions& given, double room) {
  // Rounded to two digits, since a message may quote it.
  const double scale = std::pow(10.0, 1 - std::floor(std::log10(room)));
  RouteOptions options = given;
  Route route;
  for (const double share : {1.0, 0.5, 0.25, 0.125, 0.0}) {
    options.padding = max_of(given.padding, share * std::round(room * scale) / scale);
    route = navigator.plan(start, itinerary, options);
    const bool is_an_end = route.status == Status::invalid_start || route.status == Status::invalid_goal;
    if (route || options.padding == given.padding || (share < 1 && !is_an_end)) break;
  }
  return route;
}

/// The robot drives slowly enough to stop within half of the distance that it sees beyond its own body.
template <Sensor S>
[[nodiscard]] Journey explore(Navigator& navigator, const RobotChecker& truth, S sensor, const RouteEnd& start,
                              const Itinerary& itinerary, const JourneyOptions& given) {
  const double sight = given.sensor_range - navigator.robot().reach();
  DriveOptions options = options_for(navigator.robot(), given.drive);
  const double reaction = options.simulation.dt + options.simulation.delay + following::FollowingModel::unknown_lag;
  options.speed =
      min_of(options.speed,
             sight / (reaction + std::sqrt(reaction * reaction + sight / with_headroom(options).max_acceleration)));

  std::vector<Sighting> sightings;
  const auto sense = [&](double t, const Point& position) {
    sensor.look(position);
    if (std::optional<Sighting> sighting = sensor.take_sighting(t)) sightings.push_back(std::move(*sighting));
  };
  if (is_finite(start.pose())) sense(0, start.position);
  const Route route = plan_with_room(navigator, start, itinerary, given.route,
                                     min_of(tracking_allowance(navigator.robot(), options), sight / 8));
  Journey journey{{.status = route.status}, {}, {}, 0, route.reason};
  if (route) {
    const Pose first = route.path.from();
    journey = simulate_follower(
        navigator, truth, route,
        pose_at(first.position(),
                navigator.robot().has_heading() ? first.heading : start.heading.value_or(first.heading)),
        options, sense);
  }
  journey.sightings = std::move(sightings);
  journey.sensor_range = given.sensor_range;
  return journey;
}

}  // namespace detail

template <PlanarWorld World>
Journey drive_and_replan(Navigator& navigator, const World& true_world, const RouteEnd& start,
                         const Itinerary& itinerary, const JourneyOptions& options) {
  const double range = options.sensor_range;
  detail::require(range > navigator.robot().reach() && range <= limits::coordinate, "sensor_range", range,
                  "more than the body's reach, " + detail::to_text(navigator.robot().reach()) + ", and at most 1e15");
  if (options.drive.start_heading || options.drive.goal_heading)
    throw std::invalid_argument{
        "a journey takes its headings from its start and its goal, not from start_heading and goal_heading"};
  std::visit([&](const PlanarWorld auto& own) { detail::require_placed("the true world", true_world, own); },
             navigator.world());
  const RobotChecker truth{true_world, navigator.robot()};
  if (std::holds_alternative<Scene>(navigator.world()))
    return explore(navigator, truth,
                   detail::SceneSensor{navigator.scene(), true_world, navigator.preferences().keep_out, range}, start,
                   itinerary, options);
  return explore(navigator, truth, detail::GridSensor{navigator.grid(), true_world, range}, start, itinerary, options);
}

template <PlanarWorld World>
Journey drive_and_replan(Navigator& navigator, const World& true_world, const RouteEnd& start, const RouteEnd& goal,
                         const JourneyOptions& options) {
  return drive_and_replan(navigator, true_world, start, Itinerary{.goals = {goal}}, options);
}

}  // namespace wend
