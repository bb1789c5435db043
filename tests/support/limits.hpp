#pragma once

#include "support/test.hpp"

/// Samples far more finely than any controller, and judges speeds by differences of positions too.
inline void require_within_limits(const Trajectory& trajectory, const RobotLimits& limits, double dt = 0.003) {
  const std::vector<TrajectoryState> states = sample(trajectory, dt);
  double speed = 0, turn_rate = 0, acceleration = 0, sideways = 0, winding = 0;
  for (std::size_t step = 1; step < states.size(); ++step) {
    const TrajectoryState &a = states[step - 1], &b = states[step];
    speed = std::max({speed, std::abs(b.speed()), std::hypot(b.x - a.x, b.y - a.y) / dt});
    turn_rate =
        std::max({turn_rate, std::abs(b.turn_rate), std::abs(std::remainder(b.heading - a.heading, 2 * pi)) / dt});
    acceleration = std::max({acceleration, std::abs(b.acceleration()), std::abs(b.speed() - a.speed()) / dt});
    sideways = std::max(sideways, std::abs(b.ay * std::cos(b.heading) - b.ax * std::sin(b.heading)));
    winding = std::max(winding, std::abs(b.curvature - a.curvature) / dt);
  }
  REQUIRE(speed <= limits.max_speed * (1 + 1e-6));
  REQUIRE(turn_rate <= limits.max_turn_rate * (1 + 1e-6));
  REQUIRE(acceleration <= limits.max_acceleration * (1 + 1e-6));
  REQUIRE(sideways <= limits.max_lateral_acceleration * (1 + 1e-6));
  REQUIRE(winding <= limits.max_curvature_rate * (1 + 1e-6));
  if (limits.max_acceleration < infinity)
    REQUIRE(std::abs(states.front().speed()) + std::abs(states.back().speed()) < 1e-6);
}

/// Of a car's commands, from one step to the next. Its wheel is judged by how it turns, wherever it moves.
inline void require_within_limits(const Simulation& driven, const RobotLimits& limits, double dt) {
  Command last;
  double excess = 0;
  for (const SimulatedStep& step : driven.steps) {
    Command now = step.command;
    if (now.speed != 0) now.curvature = now.turn_rate / now.speed;
    excess = std::max({excess, std::abs(now.speed) / limits.max_speed, std::abs(now.turn_rate) / limits.max_turn_rate,
                       std::abs(now.curvature) * limits.turning_radius,
                       std::abs(now.speed * now.turn_rate) / limits.max_lateral_acceleration,
                       std::abs(now.speed - last.speed) / (dt * limits.max_acceleration),
                       std::abs(now.curvature - last.curvature) / (dt * limits.max_curvature_rate)});
    last = now;
  }
  REQUIRE(excess <= 1 + 1e-9);
}
