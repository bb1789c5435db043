#pragma once

#include <utility>
#include <variant>

#include "wend/navigation/detail/execution/replanning_simulation.hpp"
#include "wend/navigation/drive_and_replan.hpp"

namespace wend {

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
