#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "wend/navigation/detail/following/command_history.hpp"

namespace wend::detail::following {

/// Estimates where the robot will be when the next command takes effect. A complementary filter blends the measured
/// pose with odometry, and a Smith predictor then drives that on by the commands that are still on their way.
class StateEstimator {
 public:
  explicit StateEstimator(const FollowingModel& model) : model_{model}, history_{model}, latency_{model.delay} {}

  /// From a measurement until its command takes effect.
  [[nodiscard]] double latency() const { return latency_; }

  [[nodiscard]] const Pose& pose() const { return pose_; }

  /// As it was last measured.
  [[nodiscard]] const Velocity& velocity() const { return velocity_; }

  /// How much less the robot has lately turned than its speed and its commanded curvature should make it.
  [[nodiscard]] double understeer(double curvature) const {
    return shortfall_.turn_rate - curvature * shortfall_.speed;
  }

  /// About one standard deviation of the error in where the body's points will be, as the measurements show it.
  [[nodiscard]] double uncertainty() const {
    constexpr double filtered_share = 0.3;  // Of an innovation of both coordinates and the heading, on one axis.
    return filtered_share * std::sqrt(pose_variance_) + std::sqrt(speed_variance_) * model_.period;
  }

  /// Begins again, from a robot that has been moving steadily.
  void reset(const Pose& pose, const Velocity& velocity) {
    pose_ = wrapped(pose);
    velocity_ = velocity;
    shortfall_ = {};
    history_.reset(velocity);
  }

  /// Takes in a measurement, `dt` after the last. It returns false if the pose has jumped.
  [[nodiscard]] bool measure(double time, double dt, const Pose& pose, const Velocity& velocity) {
    const double share = dt / (dt + filter_time);
    const Pose expected = advance(pose_, dt * (velocity_.speed + velocity.speed) / 2,
                                  dt * (velocity_.turn_rate + velocity.turn_rate) / 2);
    const Point shift = pose.position() - expected.position();
    const double turn = wrap_angle(pose.heading - expected.heading);
    const double innovation = std::hypot(shift.norm(), model_.size * turn);
    const double most = model_.size / 2 + std::abs(velocity.speed) * dt + jump_deviations * std::sqrt(pose_variance_);
    const bool has_jumped = innovation > most;
    learn(pose_variance_, min_of(innovation, model_.size / 2), dt);
    pose_ = wrapped(has_jumped ? pose : pose_at(expected.position() + share * shift, expected.heading + share * turn));

    latency_ = history_.learn(time, dt, velocity);
    const Velocity& due = history_.before(time - latency_ - dt / 2);
    const double missing = due.speed - velocity.speed;
    learn(speed_variance_, min_of(std::abs(missing - std::exchange(last_missing_, missing)), model_.crawl), dt);
    shortfall_.speed += share * (missing - shortfall_.speed);
    shortfall_.turn_rate += share * (due.turn_rate - velocity.turn_rate - shortfall_.turn_rate);
    velocity_ = velocity;
    return !has_jumped;
  }

  void record(double time, const Command& command) { history_.record(time, command); }

  /// The robot is taken to fall as far short of its commands as it has lately, as it does when something holds it.
  [[nodiscard]] Pose predicted(double time) const {
    const std::vector<CommandHistory::Sent>& sent = history_.sent();
    Pose pose = pose_;
    for (std::size_t index = 0; index < sent.size(); ++index) {
      const double from = max_of(sent[index].time, time - latency_);
      const double seconds = (index + 1 < sent.size() ? sent[index + 1].time : time) - from;
      const auto& [speed, turn_rate] = sent[index].velocity;
      if (seconds > 0)
        pose = advance(pose, seconds * less(speed, shortfall_.speed), seconds * less(turn_rate, shortfall_.turn_rate));
    }
    return pose;
  }

 private:
  static constexpr double filter_time = 0.15;   ///< In seconds. At 20 Hz it leaves under half of the noise.
  static constexpr double learning_time = 2;    ///< In seconds, over which the noise is averaged.
  static constexpr double jump_deviations = 4;  ///< Of the innovation. Noise all but never exceeds them.

  static void learn(double& variance, double error, double dt) {
    variance += (error * error - variance) * dt / (dt + learning_time);
  }

  /// A robot that falls short does not move against its command.
  [[nodiscard]] static double less(double commanded, double shortfall) {
    return commanded * (commanded - shortfall) < 0 ? 0 : commanded - shortfall;
  }

  const FollowingModel& model_;
  CommandHistory history_;
  double latency_;
  Pose pose_;
  Velocity velocity_;
  Velocity shortfall_;
  double last_missing_ = 0;
  double pose_variance_ = 0;
  double speed_variance_ = 0;
};

}  // namespace wend::detail::following
