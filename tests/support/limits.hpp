#pragma once

#include "support/test.hpp"

/// Samples far more finely than any controller, and judges speeds by differences of positions too.
inline void require_within_limits(const Trajectory& trajectory, const RobotLimits& limits, double dt = 0.003) {
  const std::vector<TrajectoryState> states = sample(trajectory, dt);
  double speed = 0, turn_rate = 0, acceleration = 0;
  for (std::size_t step = 1; step < states.size(); ++step) {
    const TrajectoryState &a = states[step - 1], &b = states[step];
    speed = std::max({speed, std::abs(b.speed()), std::hypot(b.x - a.x, b.y - a.y) / dt});
    turn_rate =
        std::max({turn_rate, std::abs(b.turn_rate), std::abs(std::remainder(b.heading - a.heading, 2 * pi)) / dt});
    acceleration = std::max({acceleration, std::abs(b.acceleration()), std::abs(b.speed() - a.speed()) / dt});
  }
  REQUIRE(speed <= limits.max_speed * (1 + 1e-6));
  REQUIRE(turn_rate <= limits.max_turn_rate * (1 + 1e-6));
  REQUIRE(acceleration <= limits.max_acceleration * (1 + 1e-6));
  if (limits.max_acceleration < infinity)
    REQUIRE(std::abs(states.front().speed()) + std::abs(states.back().speed()) < 1e-6);
}
