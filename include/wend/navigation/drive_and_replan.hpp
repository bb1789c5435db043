#pragma once

#include <utility>

#include "wend/navigation/detail/execution/replanning_simulation.hpp"
#include "wend/navigation/journey.hpp"

namespace wend {

/// Simulates a robot that believes the navigator's world and moves in another. What it sees goes into the navigator's,
/// and it replans as it learns. It never drives faster than it can stop within what it has seen, and keeps room for its
/// tracking error. If it is shut in, it stops.
template <PlanarWorld World>
Journey drive_and_replan(Navigator& navigator, const World& true_world, const RouteEnd& start, const RouteEnd& goal,
                         const JourneyOptions& options) {
  detail::ReplanningSimulation simulation{navigator, goal, options};
  std::visit([&](const PlanarWorld auto& own) { detail::require_placed("the true world", true_world, own); },
             navigator.world());
  const RobotChecker truth{true_world, navigator.robot()};
  if (std::holds_alternative<Scene>(navigator.world())) {
    detail::SceneSensor sensor{navigator.scene(), true_world, navigator.preferences().keep_out, options.sensor_range};
    return std::move(simulation).run(start, truth, sensor);
  }
  detail::GridSensor sensor{navigator.grid(), true_world, options.sensor_range};
  return std::move(simulation).run(start, truth, sensor);
}

}  // namespace wend
