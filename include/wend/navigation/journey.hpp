#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "wend/control/drive.hpp"
#include "wend/navigation/route.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// The options for `drive_and_replan`.
struct JourneyOptions {
  double sensor_range = 0;  ///< The robot senses all of the true world within this distance of its reference point.
  DriveOptions drive{};     ///< Give any headings in the start and the goal, not here.
  RouteOptions route{};     ///< Its budget applies to each plan.
};

/// What a robot saw that differed from what it believed.
struct Sighting {
  double t;        ///< In seconds.
  Scene appeared;  ///< Obstacles that it did not know of.
  Scene vanished;  ///< Obstacles that were not there.
};

/// A route, and when the robot took it and gave it up.
struct TakenRoute {
  Route route;              ///< The whole route, as it was planned.
  double from = 0;          ///< In seconds.
  double until = infinity;  ///< Infinite if it was never given up.
};

/// The result of a simulated drive along a navigator's route. In a world that surprises, the status is that of the last
/// plan, and the trajectory runs along the parts of the routes that were followed.
struct [[nodiscard]] Journey : DriveResult {
  std::vector<TakenRoute> routes{};   ///< The first, and each that replaced another.
  std::vector<Sighting> sightings{};  ///< In order of time.
  double sensor_range = 0;            ///< The range that the options gave.
  std::string reason{};               ///< Why the robot stopped or never set out, for a person.

  /// How many routes replaced another.
  [[nodiscard]] std::size_t replans() const { return routes.empty() ? 0 : routes.size() - 1; }
};

}  // namespace wend
