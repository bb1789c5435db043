#pragma once

#include <cmath>
#include <cstddef>

#include "wend/arms/detail/timing/sliding_average.hpp"

// How a trajectory that is filtered by a sliding average begins from an arm that is already moving.
namespace wend::detail {

/// How long the filter delays a trajectory.
[[nodiscard]] inline double filter_delay(std::size_t window, double dt) {
  return static_cast<double>(window + 1) * dt / 2;
}

/// The samples from a start until the filter can take over. The filter lets an acceleration go on for its delay, so a
/// joint that would pass its limit on velocity by then first eases off, with all of its jerk. One that has no limit on
/// jerk drops its acceleration at once.
[[nodiscard]] inline JointTrajectory eased_off(JointSample start, const JointRates& rates, std::size_t window) {
  const double dt = rates.dt;
  const double delay = filter_delay(window, dt);
  start.acceleration = (rates.jerk.array() < infinity).select(start.acceleration, 0.0);
  for (JointTrajectory samples{start};;) {
    const JointSample& last = samples.back();
    const VectorX& velocity = last.velocity;
    const VectorX& acceleration = last.acceleration;
    const auto passes_limit_in = [&](int joint, double time) {
      const double later = velocity[joint] + time * acceleration[joint];
      return later * acceleration[joint] > 0 && std::abs(later) > rates.velocity[joint];
    };
    VectorX change = 0 * acceleration;
    bool is_done = true;
    for (int joint = 0; joint < change.size(); ++joint) {
      if (!passes_limit_in(joint, delay + dt)) continue;
      change[joint] =
          -std::copysign(min_of(std::abs(acceleration[joint]), rates.jerk[joint] * dt), acceleration[joint]);
      is_done = is_done && !passes_limit_in(joint, delay);
    }
    if (is_done) return samples;
    samples.push_back({last.t + dt, last.position + dt * (velocity + dt * (acceleration / 2 + change / 6)),
                       velocity + dt * (acceleration + change / 2), acceleration + change});
  }
}

/// A straight stop, after a past of steady acceleration. The filter delays that past, and raises it by half the
/// acceleration times its variance. So it is placed to come out as the start.
[[nodiscard]] inline RawTrajectory braking(const JointSample& start, const JointRates& rates, std::size_t window) {
  RawTrajectory raw{{}, window, window + 1};
  const double dt = rates.dt;
  const double delay = filter_delay(window, dt);
  const double variance = (square(static_cast<double>(window)) + 3) * dt * dt / 12;
  const VectorX velocity = start.velocity + delay * start.acceleration;
  const VectorX position =
      start.position + delay * start.velocity + (delay * delay - variance) / 2 * start.acceleration;
  const auto add = [&](double t, const VectorX& acceleration) {
    raw.samples.push_back(
        {t, position + t * (velocity + t / 2 * acceleration), velocity + t * acceleration, acceleration});
  };
  for (std::size_t step = raw.history; step > 0; --step) add(-static_cast<double>(step) * dt, start.acceleration);
  const double steps = max_of(std::ceil(velocity.cwiseAbs().cwiseQuotient(rates.acceleration).maxCoeff() / dt), 1.0);
  require(steps <= most_trajectory_samples, "time_scale: dt", dt, "long enough to give at most 1,000,000 samples");
  for (int step = 0; step <= steps; ++step) add(step * dt, -velocity / (steps * dt));
  raw.samples.back().velocity.setZero();
  return raw;
}

/// Some first samples, and then the filtered trajectory that begins at the last of them.
[[nodiscard]] inline JointTrajectory continued(JointTrajectory samples, const RawTrajectory& raw, double dt) {
  const JointTrajectory rest = raw.filtered(dt);
  samples.insert(samples.end(), rest.begin() + 1, rest.end());
  for (std::size_t index = 0; index < samples.size(); ++index) samples[index].t = static_cast<double>(index) * dt;
  return samples;
}

}  // namespace wend::detail
