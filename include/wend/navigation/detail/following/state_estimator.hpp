#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "wend/navigation/detail/following/following_model.hpp"

namespace wend::detail::following {

/// Estimates where the robot will be when the next command takes effect. A complementary filter blends the measured
/// pose with odometry, and a Smith predictor then drives that on by the commands that are still on their way.
class StateEstimator {
 public:
  explicit StateEstimator(const FollowingModel& model) : model_{model} {
    constexpr double highest_rate = 200;  // Ticks a second. At any more, the first ticks allocate.
    sent_.reserve(static_cast<std::size_t>((model.delay + FollowingModel::unknown_lag) * highest_rate) + 2);
  }

  [[nodiscard]] const Pose& pose() const { return pose_; }

  /// The measured speed, filtered.
  [[nodiscard]] double speed() const { return speed_; }

  /// About one standard deviation of the error in where the body's points will be, as the measurements show it.
  [[nodiscard]] double uncertainty() const {
    constexpr double filtered_share = 0.3;  // Of an innovation of both coordinates and the heading, on one axis.
    return filtered_share * std::sqrt(pose_variance_) + std::sqrt(speed_variance_) * model_.period;
  }

  /// Begins again, from a robot that has been moving steadily.
  void reset(double time, const Pose& pose, const Velocity& velocity) {
    pose_ = wrapped(pose);
    velocity_ = velocity;
    speed_ = velocity.speed;
    shortfall_ = {};
    sent_.assign(1, {time - model_.delay, velocity});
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

    // The first command that is kept is the one that has just been carried out.
    while (sent_.size() > 1 && sent_[1].time + model_.delay < time - dt / 2) sent_.erase(sent_.begin());
    const double missing = sent_.front().velocity.speed - velocity.speed;
    learn(speed_variance_, min_of(std::abs(missing - std::exchange(last_missing_, missing)), model_.crawl), dt);
    shortfall_.speed += share * (missing - shortfall_.speed);
    shortfall_.turn_rate += share * (sent_.front().velocity.turn_rate - velocity.turn_rate - shortfall_.turn_rate);
    speed_ += share * (velocity.speed - speed_);
    velocity_ = velocity;
    return !has_jumped;
  }

  void record(double time, const Command& command) { sent_.push_back({time, {command.speed, command.turn_rate}}); }

  /// The robot is taken to fall as far short of its commands as it has lately, as it does when something holds it.
  [[nodiscard]] Pose predicted(double time) const {
    Pose pose = pose_;
    for (std::size_t index = 0; index < sent_.size(); ++index) {
      const double from = max_of(sent_[index].time, time - model_.delay);
      const double seconds = (index + 1 < sent_.size() ? sent_[index + 1].time : time) - from;
      const auto& [speed, turn_rate] = sent_[index].velocity;
      if (seconds > 0)
        pose = advance(pose, seconds * less(speed, shortfall_.speed), seconds * less(turn_rate, shortfall_.turn_rate));
    }
    return pose;
  }

 private:
  static constexpr double filter_time = 0.15;   ///< In seconds. At 20 Hz it leaves under half of the noise.
  static constexpr double learning_time = 2;    ///< In seconds, over which the noise is averaged.
  static constexpr double jump_deviations = 4;  ///< Of the innovation. Noise all but never exceeds them.

  struct Sent {
    double time;
    Velocity velocity;
  };

  static void learn(double& variance, double error, double dt) {
    variance += (error * error - variance) * dt / (dt + learning_time);
  }

  /// A robot that falls short does not move against its command.
  [[nodiscard]] static double less(double commanded, double shortfall) {
    return commanded * (commanded - shortfall) < 0 ? 0 : commanded - shortfall;
  }

  const FollowingModel& model_;
  Pose pose_;
  Velocity velocity_;
  Velocity shortfall_;
  double speed_ = 0;
  double last_missing_ = 0;
  double pose_variance_ = 0;
  double speed_variance_ = 0;
  std::vector<Sent> sent_;
};

}  // namespace wend::detail::following
