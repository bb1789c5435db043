#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/control/command.hpp"
#include "wend/core/concepts.hpp"
#include "wend/core/random.hpp"
#include "wend/core/stop_token.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/trajectory/sampling.hpp"

namespace wend {

/// The options of `simulate`.
struct SimulationOptions {
  double dt = 0.05;  ///< The time step, in seconds.
  /// The standard deviation of the noise on the speed and on the turn rate. For a car, the second noise is on the
  /// steering instead, as a share of full lock.
  double noise = 0.05;
  std::uint64_t seed = 0;   ///< The seed of the noise.
  StopToken stop{};         ///< Ends the simulation early.
  bool keeps_steps = true;  ///< If false, only the first and last steps are kept, which saves memory.
};

/// One moment of a simulation.
struct SimulatedStep {
  double t = 0;     ///< The time, in seconds.
  Pose pose;        ///< Where the robot was.
  Command command;  ///< The command, within the limits and before the noise.
};

/// What a simulated robot did.
struct Simulation {
  std::vector<SimulatedStep> steps;  ///< The steps, in order of time.
  bool collided = false;             ///< Whether it touched anything, also between steps. It drives on regardless.
};

namespace detail {

/// The command nearest to `wanted` that a robot can carry out in the step after `last`. Acceleration is limited after
/// saturation, because saturation may lower the speed by any amount.
[[nodiscard]] inline Command attainable_command(const Command& wanted, const Command& last, const RobotLimits& limits,
                                                double dt) {
  const Command command = saturate(wanted, limits);
  const double change = limits.max_acceleration * dt;
  const double speed = std::clamp(command.speed, last.speed - change, last.speed + change);
  if (limits.turning_radius == 0) {
    const double quickest = limits.max_lateral_acceleration / std::abs(speed);
    return {speed, std::clamp(command.turn_rate, -quickest, quickest)};
  }
  // A car's speed is limited by the least curvature that its steering can reach in this step. The last step kept the
  // limits, so this never forces it to brake.
  const double max_change = limits.max_curvature_rate * dt;
  const double fastest = top_speed(limits, max_of(std::abs(last.curvature) - max_change, 0.0));
  const double reached = std::clamp(speed, -fastest, fastest);
  const double tightest = top_curvature(limits, reached);
  const double curvature = std::clamp(std::clamp(command.curvature, -tightest, tightest), last.curvature - max_change,
                                      last.curvature + max_change);
  return {reached, std::clamp(reached * curvature, -limits.max_turn_rate, limits.max_turn_rate), curvature};
}

/// The command as the wheels carry it out. A car that is told to stand is braked, so it has no noise.
[[nodiscard]] inline Command with_noise(const Command& command, const RobotLimits& limits, double noise,
                                        Random& random) {
  const double speed = command.speed + noise * random.normal();
  if (limits.turning_radius == 0) return {speed, command.turn_rate + noise * random.normal()};
  if (command.speed == 0) return {};
  const double lock = command.curvature * limits.turning_radius;
  return {speed, speed * std::clamp(lock + noise * random.normal(), -1.0, 1.0) / limits.turning_radius};
}

/// The curve that a command drives in one step.
[[nodiscard]] inline Curve curve_of_step(const Pose& pose, const Command& command, double dt) {
  constexpr double spin_radius = 1e-7;  // In the world's units. A turn in place is an arc too small to matter.
  const double travel =
      std::copysign(max_of(std::abs(command.speed), spin_radius * std::abs(command.turn_rate)), command.speed);
  return Curve{Piece{pose, std::abs(travel) * dt, travel == 0 ? 0 : command.turn_rate / travel,
                     travel < 0 ? Gear::reverse : Gear::forward}};
}

/// A simulation that advances one step at a time. It refers to the checker, which must outlive it.
template <CollisionChecker<Curve> Checker>
class Simulator {
 public:
  Simulator(const Checker& checker, const Pose& start, const RobotLimits& limits, const SimulationOptions& options)
      : checker_{&checker},
        limits_{require_limits(limits)},
        options_{options},
        random_{options.seed},
        pose_{wrapped(start)} {
    if (limits.turning_radius == 0) require_no_curvature_rate_limit(limits);
    require_non_negative("noise", options.noise);
    for (const double coordinate : {start.x, start.y, start.heading}) require_finite("simulate: the start", coordinate);
    simulation_.collided = !checker.is_free(start);
  }

  [[nodiscard]] double now() const { return static_cast<double>(count_) * options_.dt; }
  [[nodiscard]] const Pose& pose() const { return pose_; }

  template <Controller C>
  void step(C& controller) {
    const Command wanted = controller(pose_, now(), options_.dt);
    require_finite("the commanded speed", wanted.speed);
    require_finite("the commanded turn rate", wanted.turn_rate);
    require_finite("the commanded curvature", wanted.curvature);
    const Command actual = with_noise(record(wanted), limits_, options_.noise, random_);
    simulation_.collided = simulation_.collided || !checker_->is_free(curve_of_step(pose_, actual, options_.dt));
    pose_ = advance(pose_, actual.speed * options_.dt, actual.turn_rate * options_.dt);
  }

  [[nodiscard]] Simulation finish() && {
    record({});
    return std::move(simulation_);
  }

 private:
  Command record(const Command& wanted) {
    const Command last = simulation_.steps.empty() ? Command{} : simulation_.steps.back().command;
    if (!options_.keeps_steps && simulation_.steps.size() == 2) simulation_.steps.pop_back();
    simulation_.steps.push_back({now(), pose_, attainable_command(wanted, last, limits_, options_.dt)});
    ++count_;
    return simulation_.steps.back().command;
  }

  const Checker* checker_;
  RobotLimits limits_;
  SimulationOptions options_;
  Random random_;
  Pose pose_;
  Simulation simulation_;
  std::size_t count_ = 0;  ///< The number of steps so far.
};

}  // namespace detail

/// Simulates a robot for `duration` seconds. Each command is held for a step, which is integrated exactly.
template <CollisionChecker<Curve> Checker, Controller C>
[[nodiscard]] Simulation simulate(const Checker& checker, const Pose& start, C controller, double duration,
                                  const RobotLimits& limits = {}, const SimulationOptions& options = {}) {
  detail::Simulator simulator{checker, start, limits, options};
  for (std::size_t left = detail::steps_in(detail::require_non_negative("duration", duration), options.dt);
       left > 0 && !options.stop.stop_requested(); --left)
    simulator.step(controller);
  return std::move(simulator).finish();
}

}  // namespace wend
