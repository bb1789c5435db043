#pragma once

#include <chrono>
#include <deque>
#include <functional>
#include <wend/control/simulate.hpp>
#include <wend/navigation/follower.hpp>

#include "support/oracle.hpp"

// A robot for the follower to drive. It shares no code with the library, and has faults of which it does not tell.
namespace plant {

struct Faults {
  double delay = 0;  ///< In whole ticks.
  double lag = 0;    ///< The time constant of its motors.
  double slip = 0;   ///< The share of its speed and its turning that its wheels lose, unknown to its odometry.
  double pose_noise = 0;
  double stop_from = 0;
  double stop_for = 0;
};

struct Plant {
  wend::Pose pose;
  wend::RobotLimits limits;
  Faults faults{};
  wend::Random random{0};
  double dt = 0.05;
  double t = 0;
  double speed = 0;
  double turn_rate = 0;
  double curvature = 0;
  std::deque<wend::Command> queue{};

  wend::Pose measured() {
    const double noise = faults.pose_noise;
    return {pose.x + noise * random.normal(), pose.y + noise * random.normal(), pose.heading + noise * random.normal()};
  }

  void step(const wend::Command& sent) {
    queue.push_back(sent);
    wend::Command command{0, 0, curvature};
    if (static_cast<double>(queue.size()) > std::round(faults.delay / dt)) {
      if (t < faults.stop_from || t >= faults.stop_from + faults.stop_for) command = queue.front();
      queue.pop_front();
    }
    const auto towards = [&](double& value, double target, double rate) {
      value += std::clamp((target - value) * dt / (dt + faults.lag), -rate * dt, rate * dt);
    };
    towards(speed, command.speed, limits.max_acceleration);
    towards(curvature, command.curvature, limits.max_curvature_rate);
    if (limits.turning_radius > 0) turn_rate = speed * curvature;
    else towards(turn_rate, command.turn_rate, limits.max_turn_acceleration);
    constexpr int parts = 4;
    const double h = (1 - faults.slip) * dt / parts;
    for (int part = 0; part < parts; ++part) {
      pose.x += h * speed * std::cos(pose.heading + h * turn_rate / 2);
      pose.y += h * speed * std::sin(pose.heading + h * turn_rate / 2);
      pose.heading += h * turn_rate;
    }
    t += dt;
  }
};

/// The name of a limit that a command breaks, or nothing.
inline std::string broken_limit(const wend::Command& command, const wend::Command& last,
                                const wend::RobotLimits& limits, double dt) {
  const auto over = [](double value, double limit) { return !(std::abs(value) <= limit * (1 + 1e-6)); };
  if (over(command.speed, limits.max_speed)) return "speed";
  if (over(command.turn_rate, limits.max_turn_rate)) return "turn rate";
  if (over(command.speed - last.speed, limits.max_acceleration * dt)) return "acceleration";
  if (over(command.turn_rate - last.turn_rate, limits.max_turn_acceleration * dt)) return "turn acceleration";
  if (over(command.speed * command.turn_rate, limits.max_lateral_acceleration)) return "lateral acceleration";
  if (limits.turning_radius == 0) return "";
  if (over(command.curvature, 1 / limits.turning_radius) ||
      std::abs(command.turn_rate - command.speed * command.curvature) > 1e-9)
    return "curvature";
  return over(command.curvature - last.curvature, limits.max_curvature_rate * dt) ? "curvature rate" : "";
}

struct Trip {
  wend::FollowerState state = wend::FollowerState::following;
  std::string reason{};
  std::string broken{};
  bool touched = false;
  double seconds = 0;
  std::vector<wend::SimulatedStep> steps{};  ///< With the true speeds.
  std::vector<double> tick_seconds{};
};

/// Runs a control loop until the follower arrives or fails, or time is up. `between` may change the world.
template <typename World>
Trip drive(wend::Follower& follower, Plant& robot, const World& world, const oracle::Body& body, double most_seconds,
           const std::function<void(const wend::FollowerOutput&)>& between = {}) {
  using Clock = std::chrono::steady_clock;
  Trip trip;
  wend::Command last{robot.speed, robot.turn_rate, robot.curvature};
  for (const double began = robot.t; trip.seconds < most_seconds; trip.seconds = robot.t - began) {
    const wend::Pose measured = robot.measured();
    const Clock::time_point before = Clock::now();
    const wend::FollowerOutput output = follower.update(robot.t, measured, {robot.speed, robot.turn_rate});
    trip.tick_seconds.push_back(std::chrono::duration<double>(Clock::now() - before).count());
    trip.state = output.state;
    trip.reason = output.reason;
    if (trip.broken.empty() && !trip.steps.empty())
      trip.broken = broken_limit(output.command, last, robot.limits, robot.dt);
    if (output.state == wend::FollowerState::arrived || output.state == wend::FollowerState::failed) break;
    robot.step(last = output.command);
    trip.steps.push_back({robot.t, robot.pose, {robot.speed, robot.turn_rate, robot.curvature}});
    trip.touched = trip.touched || oracle::touches(world, body.at(robot.pose), body.radius);
    if (between) between(output);
  }
  return trip;
}

}  // namespace plant
