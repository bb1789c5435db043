#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "wend/navigation/detail/following/following_model.hpp"

namespace wend::detail::following {

/// The latest commands, and the latency with which the robot obeys them. That is the stated delay, corrected for the
/// lag of the motors and for any error in it. Of several latencies, it is the one that has best explained the odometry.
class CommandHistory {
 public:
  struct Sent {
    double time;
    Velocity velocity;
  };

  explicit CommandHistory(const FollowingModel& model) : model_{model} {
    constexpr double highest_rate = 200;  // Ticks a second. At any more, the first ticks allocate.
    sent_.reserve(static_cast<std::size_t>(candidate(candidates - 1) * highest_rate) + 3);
  }

  /// In order of time. There is always one.
  [[nodiscard]] const std::vector<Sent>& sent() const { return sent_; }

  /// Begins again, from a robot that has been moving steadily. What is known of the latency stays.
  void reset(const Velocity& velocity) { sent_.assign(1, {-infinity, velocity}); }

  void record(double time, const Command& command) {
    while (sent_.size() > 1 && sent_[1].time < time - candidate(candidates - 1)) sent_.erase(sent_.begin());
    sent_.push_back({time, {command.speed, command.turn_rate}});
  }

  /// The last command that was sent before a time.
  [[nodiscard]] const Velocity& before(double time) const {
    return (std::partition_point(sent_.begin() + 1, sent_.end(), [&](const Sent& one) { return one.time < time; }) - 1)
        ->velocity;
  }

  /// Takes in the velocity over the `dt` before a time, and returns the latency.
  [[nodiscard]] double learn(double time, double dt, const Velocity& velocity) {
    // The error is capped, so that while something holds the robot back, every latency explains that equally badly.
    const double most_error = model_.planned.max_speed / 4;
    std::size_t best = stated;
    for (std::size_t index = 0; index < candidates; ++index) {
      const Velocity& command = before(time - candidate(index) - dt / 2);
      const double error =
          std::hypot(command.speed - velocity.speed, model_.size * (command.turn_rate - velocity.turn_rate));
      errors_[index] += (square(min_of(error, most_error)) - errors_[index]) * dt / (dt + memory);
    }
    for (std::size_t index = 0; index < candidates; ++index) {
      if (errors_[index] < errors_[best] && errors_[index] < convincing * errors_[stated]) best = index;
    }
    return candidate(best);
  }

 private:
  static constexpr std::size_t candidates = 15;
  static constexpr std::size_t stated = 4;   ///< The candidate that is the stated delay.
  static constexpr double step = 0.05;       ///< In seconds, between candidates.
  static constexpr double memory = 60;       ///< In seconds, over which the errors are averaged.
  static constexpr double convincing = 0.9;  ///< The share of the stated delay's error that another must beat.

  [[nodiscard]] double candidate(std::size_t index) const {
    return max_of(model_.delay + step * (static_cast<double>(index) - stated), 0.0);
  }

  const FollowingModel& model_;
  std::vector<Sent> sent_;
  std::array<double, candidates> errors_{};
};

}  // namespace wend::detail::following
