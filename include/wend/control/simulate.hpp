#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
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
  double delay = 0;         ///< How late a command takes effect, in seconds. It is rounded up to whole steps.
  /// The standard deviation of the noise on each coordinate of the pose that the controller is given, and on its
  /// heading in radians.
  double pose_noise = 0;
  /// The time of a safety stop, in which the robot brakes whatever it is told. A car still steers.
  double pause_from = 0;
  double pause_for = 0;  ///< For how long that lasts, in seconds.
};

/// One moment of a simulation.
struct SimulatedStep {
  double t = 0;     ///< The time, in seconds.
  Pose pose;        ///< Where the robot was.
  Command command;  ///< The command that took effect, within the limits and before the noise.
};

/// What a simulated robot did.
struct Simulation {
  std::vector<SimulatedStep> steps;  ///< The steps, in order of time.
  bool collided = false;             ///< Whether it touched anything, also between steps. It drives on regardless.
};

namespace detail {

/// The command as the wheels carry it out. A car that is told to stand is braked, so it has no noise.
[[nodiscard]] inline Command with_noise(const Command& command, const RobotLimits& limits, double noise,
                                        Random& random) {
  const double speed = command.speed + noise * random.normal();
  if (limits.turning_radius == 0) return {speed, command.turn_rate + noise * random.normal()};
  if (command.speed == 0) return {};
  const double lock = command.curvature * limits.turning_radius;
  return {speed, speed * std::clamp(lock + noise * random.normal(), -1.0, 1.0) / limits.turning_radius};
}

inline void require_simulation_options(const SimulationOptions& options) {
  constexpr double most_steps_of_delay = 1000;
  require_positive("dt", options.dt);
  require_non_negative("noise", options.noise);
  require_non_negative("pose_noise", options.pose_noise);
  require_non_negative("pause_from", options.pause_from);
  require_non_negative("pause_for", options.pause_for);
  require(options.delay >= 0 && options.delay <= most_steps_of_delay * options.dt, "delay", options.delay,
          "between 0 and 1,000 time steps");
}

[[nodiscard]] inline std::size_t steps_of_delay(const SimulationOptions& options) {
  return static_cast<std::size_t>(std::ceil(options.delay / options.dt * (1 - curve_rounding)));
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
    require_simulation_options(options);
    on_their_way_.resize(steps_of_delay(options));
    for (const double coordinate : {start.x, start.y, start.heading}) require_finite("simulate: the start", coordinate);
    simulation_.collided = !checker.is_free(start);
  }

  [[nodiscard]] double now() const { return static_cast<double>(count_) * options_.dt; }
  [[nodiscard]] const Pose& pose() const { return pose_; }

  /// What the wheels did in the last step.
  [[nodiscard]] const Command& velocity() const { return velocity_; }

  /// The last step, once there is one.
  [[nodiscard]] const SimulatedStep& last_step() const { return simulation_.steps.back(); }

  [[nodiscard]] bool is_paused() const {
    return now() >= options_.pause_from && now() < options_.pause_from + options_.pause_for;
  }

  [[nodiscard]] Pose measured_pose() {
    const double noise = options_.pose_noise;
    if (noise == 0) return pose_;
    return wrapped({pose_.x + noise * random_.normal(), pose_.y + noise * random_.normal(),
                    pose_.heading + noise * random_.normal()});
  }

  /// A robot that `holds_still` has no noise while it is told to stand.
  void step(const Command& wanted, bool holds_still) {
    require_finite("the commanded speed", wanted.speed);
    require_finite("the commanded turn rate", wanted.turn_rate);
    require_finite("the commanded curvature", wanted.curvature);
    on_their_way_.push_back(wanted);
    const bool is_stopped = is_paused();
    const Command command =
        record(is_stopped ? Command{.curvature = on_their_way_.front().curvature} : on_their_way_.front());
    on_their_way_.pop_front();
    const bool stands = (holds_still || is_stopped) && command.speed == 0 && command.turn_rate == 0;
    velocity_ = stands ? Command{} : with_noise(command, limits_, options_.noise, random_);
    simulation_.collided = simulation_.collided || !checker_->is_free(curve_of_step(pose_, velocity_, options_.dt));
    pose_ = advance(pose_, velocity_.speed * options_.dt, velocity_.turn_rate * options_.dt);
  }

  [[nodiscard]] Simulation finish() && {
    record({});
    return std::move(simulation_);
  }

 private:
  Command record(const Command& wanted) {
    const Command last = simulation_.steps.empty() ? Command{} : last_step().command;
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
  Command velocity_;
  std::deque<Command> on_their_way_;  ///< The commands that are delayed, the oldest first.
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
    simulator.step(controller(simulator.measured_pose(), simulator.now(), options.dt), false);
  return std::move(simulator).finish();
}

}  // namespace wend
